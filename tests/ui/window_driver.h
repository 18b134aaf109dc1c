#pragma once

#include "tests/support/maps.h"
#include "tests/support/scratch.h"
#include "ui/pages/plan_page.h"
#include "ui/window/main_window.h"

#include <QAbstractButton>

namespace canopy {

inline constexpr int kLongWaitMs = 120'000;

/// A real window at 1280 × 720, worked through mouse and key events.
class WindowDriver {
public:
    /// With a picture, as for `cellMap`, it opens on that map.
    explicit WindowDriver(const QString& picture = {});
    /// Forgets the choice of method, so that the next test starts afresh.
    ~WindowDriver();

    /// On the page that is shown, or else anywhere.
    template <typename T>
    T* find(const QString& name) const
    {
        T* shown = window.pages().currentWidget()->findChild<T*>(name);
        return shown != nullptr ? shown : window.findChild<T*>(name);
    }
    /// The same, brought into sight if it is in the side panel.
    template <typename T>
    T* reveal(const QString& name) const
    {
        T* widget = find<T>(name);
        window.planPage().sidePanel().reveal(widget);
        return widget;
    }
    QString label(const QString& name) const;
    Workspace& workspace() { return window.workspace(); }
    Document& document() { return workspace().document(); }
    MapCanvas* canvas() const { return &window.planPage().canvas(); }
    /// The map as a picture: weights are rounded, and a cell that is partly blocked is '%'.
    QString picture();

    QPoint pixelOf(QPointF place) const { return canvas()->viewport().toScreen(place).toPoint(); }
    QPoint pixelOf(Cell cell) const { return pixelOf(middleOf(cell)); }
    /// A key, with the canvas in focus.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;
    void click(Cell cell, Qt::MouseButton button = Qt::LeftButton,
               Qt::KeyboardModifiers modifiers = {}) const;
    /// Presses on the first point, jumps to each further one, and lets go unless it is to hold on.
    void drag(const QList<QPoint>& pixels, bool holdOn = false,
              Qt::MouseButton button = Qt::LeftButton) const;
    void drag(Cell from, Cell to) const { drag({pixelOf(from), pixelOf(to)}); }
    /// A button, or a check box, by its object name or its text.
    void push(const QString& name, QWidget* within = nullptr) const;
    void type(const QString& field, const QString& text, QWidget* within = nullptr) const;
    void chooseMethod(Method method) const;

    /// Each of these answers the next dialog that opens.
    void answer(const std::function<void(QWidget*)>& reply);
    void answerFile(const QString& path);
    void answerButton(const QString& text);

    /// Goes to the export, chooses a format, and presses Export once `prepare` has run.
    void exportAs(
        const char* format, const QString& path, const std::function<void()>& prepare = [] {});

    bool waitForSolve();
    bool waitForPlan();
    bool solveQuickly(Method method);
    /// Runs the comparison that is set up, for a few iterations each, and waits for it.
    bool compareQuickly();
    bool waitForComparison() const;

    Scratch scratch;
    MainWindow window;

private:
    QList<std::function<void(QWidget*)>> m_replies;
    QTimer m_replier;
};

} // namespace canopy
