#pragma once

namespace canopy {

class MainWindow;

/// Fills the window's menu bar, and applies the palette that was last chosen.
void buildMenus(MainWindow& window);

} // namespace canopy
