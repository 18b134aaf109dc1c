#pragma once

#include "job/units.h"

#include <QAction>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>
#include <QSplitter>

namespace canopy {

/// A label that never takes its text for markup.
QLabel* plainLabel(const QString& text = {}, bool wraps = true);
/// A label for secondary text.
QLabel* quietLabel(const QString& text = {});
QLabel* headingLabel(const QString& text);

QSpinBox* wholeBox(int least, int most, int value);
/// Shows no trailing zeros, and takes up to `decimals` places. With a unit, it takes its multiples too, as in
/// "45 min".
QDoubleSpinBox* numberBox(double least, double most, double value, double step, int decimals = 2,
                          Unit unit = Unit::None);

/// Names a widget for tests and screen readers, and gives it a tooltip.
template <typename Widget>
Widget* described(Widget* widget, const char* objectName, const QString& name, const QString& tip = {})
{
    widget->setObjectName(objectName);
    widget->setAccessibleName(QString(name).remove('&'));
    widget->setToolTip(tip.isEmpty() ? widget->accessibleName() : tip);
    return widget;
}

/// Adds a described widget to a form, under a label that leads to it.
template <typename Widget>
Widget* addField(QFormLayout* form, const char* objectName, const QString& label, Widget* widget,
                 const QString& tip = {})
{
    form->addRow(label, described(widget, objectName, label, tip));
    return widget;
}

/// An action whose tooltip gives its shortcut. Its object name also names its icon, if there is one.
QAction* makeAction(QObject* owner, const char* objectName, const QString& text,
                    const QKeySequence& shortcut = {});

/// A button that triggers an action, and is enabled with it.
QPushButton* buttonFor(QAction* action, const char* objectName);

/// Two widgets with a handle between them. The one numbered `growing` takes any extra room.
QSplitter* makeSplitter(const char* objectName, Qt::Orientation orientation, QWidget* first, QWidget* second,
                        const QList<int>& sizes, int growing);

/// Adds a quiet label with room for three lines, so that the form keeps its size as the text changes.
QLabel* addAdvice(QFormLayout* form);

/// Lays a dialog out as its form beside a preview, if any, above OK and Cancel. Returns the OK button.
QPushButton* layOutDialog(QDialog* dialog, QFormLayout* form, QWidget* preview, const QString& acceptText);

/// Asks where to save, and gives a name without an extension that of the chosen filter. Empty if cancelled.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QStringList& filters);

/// Asks whether to save a result that is about to be dropped, unless the user has said never to ask. False if
/// they cancel, or if `save` does.
bool mayDropResult(QWidget* parent, const QString& question, const std::function<bool()>& save);

/// A figure for people: up to six digits, in the user's locale.
QString figureText(double value);

} // namespace canopy
