#pragma once

#include <QWidget>

#include <functional>

namespace canopy {

/// Hears the share of some work that is done. It throws `Interrupted` once the user has cancelled.
using ReportProgress = std::function<void(double)>;

/// Runs work on another thread, and returns when it is done. The window goes on drawing meanwhile, but takes
/// no input. If the work takes more than a moment, a dialog shows the label and a progress bar, and a way to
/// cancel once the work has reported progress. The work's exceptions are thrown on from here.
///
/// Timers and background results are still delivered, so the work must use only its own copies.
void waitFor(QWidget* window, const QString& label, const std::function<void(const ReportProgress&)>& work);

} // namespace canopy
