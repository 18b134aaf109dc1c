#include "tests/ui/window_driver.h"
#include "ui/pages/compare_page.h"

#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>

namespace canopy {

WindowDriver::WindowDriver(const QString& picture)
{
    QSettings().setValue("asksAboutResults", false);
    window.pages().setCurrentWidget(&window.planPage());
    window.setWindowState(Qt::WindowNoState);
    window.resize(1280, 720);
    window.show();
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("the window did not become active");
    if (!picture.isEmpty()) {
        document().reset(cellMap(picture), {});
        find<QComboBox>("method")->setCurrentIndex(static_cast<int>(Method::Auto));
    }
    QObject::connect(&m_replier, &QTimer::timeout, &window, [this] {
        if (QWidget* dialog = QApplication::activeModalWidget();
            dialog != nullptr && !dialog->inherits("QProgressDialog") && !m_replies.isEmpty()) {
            m_replier.stop();
            m_replies.takeFirst()(dialog);
            m_replier.start();
        }
    });
    m_replier.start(5);
}

WindowDriver::~WindowDriver()
{
    QSettings().remove("plan");
    QSettings().remove("export");
}

QString WindowDriver::label(const QString& name) const
{
    const QLabel* label = find<QLabel>(name);
    return label != nullptr ? label->text() : QString();
}

QString WindowDriver::picture()
{
    const Map& map = document().map();
    QStringList rows(map.terrain().height());
    for (int y = 0; y < map.terrain().height(); ++y) {
        for (int x = 0; x < map.terrain().width(); ++x) {
            const unsigned free = map.terrain().freeCorners({x, y});
            const int weight = qRound(map.terrain().weight(Cell{x, y}));
            rows[y] += free == 0 ? "#" : free != 15 ? "%" : weight == 1 ? "." : QString::number(weight);
        }
    }
    char letter = 'a';
    for (const Robot& robot : map.robots)
        rows[robot.cell().y][robot.cell().x] = QChar(letter++);
    return rows.join('/');
}

void WindowDriver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) const
{
    canvas()->window()->activateWindow();
    if (!QTest::qWaitForWindowActive(canvas()->window()))
        qFatal("the window did not become active");
    canvas()->setFocus();
    QTest::keyClick(canvas(), key, modifiers);
}

void WindowDriver::click(Cell cell, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) const
{
    QTest::mouseClick(canvas(), button, modifiers, pixelOf(cell));
}

void WindowDriver::drag(const QList<QPoint>& pixels, bool holdOn, Qt::MouseButton button) const
{
    QTest::mousePress(canvas(), button, {}, pixels.front());
    for (const QPoint pixel : pixels.mid(1))
        QTest::mouseMove(canvas(), pixel);
    if (!holdOn)
        QTest::mouseRelease(canvas(), button, {}, pixels.back());
}

void WindowDriver::push(const QString& name, QWidget* within) const
{
    if (within == nullptr && window.planPage().sidePanel().findChild<QAbstractButton*>(name) != nullptr)
        reveal<QAbstractButton>(name);
    for (QAbstractButton* button : (within != nullptr ? within : &window)->findChildren<QAbstractButton*>())
        if (button->isVisible() && (button->objectName() == name || button->text().remove('&') == name))
            return QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
    QFAIL(qPrintable("there is no button " + name));
}

void WindowDriver::type(const QString& field, const QString& text, QWidget* within) const
{
    auto* box = (within != nullptr ? within : &window)->findChild<QAbstractSpinBox*>(field);
    window.planPage().sidePanel().reveal(box);
    box->selectAll();
    QTest::keyClicks(box, text);
    box->interpretText();
}

void WindowDriver::chooseMethod(Method method) const
{
    auto* methods = find<QComboBox>("method");
    QTest::keyClick(methods, Qt::Key_Home);
    for (int step = 0; step < methods->findData(kMethods[static_cast<int>(method)].name); ++step)
        QTest::keyClick(methods, Qt::Key_Down);
}

void WindowDriver::answer(const std::function<void(QWidget*)>& reply)
{
    m_replies.append(reply);
}

void WindowDriver::answerFile(const QString& path)
{
    answer([path](QWidget* dialog) {
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        QMetaObject::invokeMethod(dialog, "accept");
    });
}

void WindowDriver::answerButton(const QString& text)
{
    answer([this, text](QWidget* dialog) { push(text, dialog); });
}

void WindowDriver::exportAs(const char* format, const QString& path, const std::function<void()>& prepare)
{
    press(Qt::Key_E, Qt::ControlModifier);
    auto* formats = find<QComboBox>("format");
    formats->setCurrentIndex(formats->findData(format));
    prepare();
    answerFile(path);
    push("exportButton");
}

bool WindowDriver::waitForSolve()
{
    if (workspace().isIntroducing())
        press(Qt::Key_J);
    return QTest::qWaitFor([&] { return !workspace().result().running; }, kLongWaitMs);
}

bool WindowDriver::waitForPlan()
{
    return QTest::qWaitFor([&] { return workspace().result().figure != nullptr; }, kLongWaitMs);
}

bool WindowDriver::solveQuickly(Method method)
{
    chooseMethod(method);
    Options options = workspace().options();
    options.iterations = 300;
    options.timeLimit = 1e4;
    workspace().setOptions(options);
    push("solveButton");
    const bool planned = waitForSolve() && workspace().result().figure;
    workspace().timeline().show(Act::Driving);
    return planned;
}

bool WindowDriver::compareQuickly()
{
    type("compareIterations", "100");
    push("compareRun");
    return waitForComparison();
}

bool WindowDriver::waitForComparison() const
{
    const Comparison& comparison = window.comparePage().comparison();
    return QTest::qWaitFor([&] { return !comparison.isRunning() && !comparison.shown().empty(); },
                           kLongWaitMs);
}

} // namespace canopy
