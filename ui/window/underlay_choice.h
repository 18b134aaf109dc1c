#pragma once

#include <QCoreApplication>

namespace canopy {

class MainWindow;

/// Asks the user what is to lie under the site, and puts it there. Failures go to the banners.
class UnderlayChoice {
    Q_DECLARE_TR_FUNCTIONS(UnderlayChoice)

public:
    static void choosePicture(MainWindow& window);
    static void removePicture(MainWindow& window);
    /// Turns the tiles off if they are on.
    static void toggleTiles(MainWindow& window);
};

} // namespace canopy
