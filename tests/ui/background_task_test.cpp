#include "tests/support/suite.h"
#include "ui/common/background_task.h"

namespace canopy {

class BackgroundTaskTest : public QObject {
    Q_OBJECT

private slots:
    void errorsOfAnyKindReachTheOwner()
    {
        QStringList errors;
        BackgroundTask task([&](const QString& message) { errors.append(message); });
        task.start(
            [](const std::stop_token&) -> BackgroundTask::Completion { throw std::logic_error("first"); });
        task.start([](const std::stop_token&) -> BackgroundTask::Completion { throw 2; });
        QTRY_COMPARE(errors, QStringList({"first", "an error of an unknown kind"}));
    }

    void theErrorOfAbandonedWorkIsLogged()
    {
        BackgroundTask task([](const QString&) { QFAIL("nobody was waiting for this work"); });
        QTest::ignoreMessage(QtWarningMsg, "Abandoned work ended with an error: late");
        task.start(
            [](const std::stop_token&) -> BackgroundTask::Completion { throw std::logic_error("late"); });
        task.abandon();
        QTRY_VERIFY(!task.isBusy());
    }
};

CANOPY_SUITE(BackgroundTaskTest);

} // namespace canopy

#include "background_task_test.moc"
