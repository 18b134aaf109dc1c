#include "ui/common/waiting.h"

#include "planner/base/deadline.h"
#include "ui/common/widgets.h"

#include <QEventLoop>
#include <QProgressDialog>
#include <QTimer>

#include <atomic>
#include <future>

namespace canopy {

void waitFor(QWidget* window, const QString& label, const std::function<void(const ReportProgress&)>& work)
{
    using namespace std::chrono_literals;
    constexpr auto kUnnoticed = 50ms;
    constexpr auto kBeforeDialog = 300ms;
    constexpr auto kBetweenLooks = 15ms;
    constexpr int kTicks = 1000;
    std::atomic<double> share = -1;
    std::atomic<bool> cancelled = false;
    std::future<void> done = std::async(std::launch::async, work, [&](double reached) {
        share = reached;
        if (cancelled)
            throw Interrupted();
    });
    if (done.wait_for(kUnnoticed) == std::future_status::ready)
        return done.get();

    QProgressDialog dialog(window);
    dialog.setLabel(plainLabel(label));
    dialog.setWindowTitle(QObject::tr("Please Wait"));
    dialog.setCancelButton(nullptr);
    dialog.setRange(0, 0);
    dialog.setAutoReset(false);
    dialog.setModal(true);
    QObject::connect(&dialog, &QProgressDialog::canceled, &dialog, [&] {
        cancelled = true;
        QTimer::singleShot(0, &dialog, &QWidget::show);
    });
    QEventLoop loop;
    QTimer looks;
    QObject::connect(&looks, &QTimer::timeout, &loop, [&] {
        if (done.wait_for(0s) == std::future_status::ready)
            return loop.quit();
        if (share >= 0 && dialog.maximum() == 0) {
            dialog.setMaximum(kTicks);
            dialog.setCancelButtonText(QObject::tr("Cancel"));
        }
        if (share >= 0 && dialog.isVisible())
            dialog.setValue(static_cast<int>(kTicks * share));
    });
    looks.start(kBetweenLooks);
    QTimer::singleShot(kBeforeDialog, &loop, &QEventLoop::quit);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    if (done.wait_for(0s) != std::future_status::ready) {
        dialog.show();
        loop.exec();
    }
    done.get();
}

} // namespace canopy
