#include "ui/window/search_field.h"

#include "ui/common/widgets.h"

#include <QAbstractItemView>
#include <QKeyEvent>
#include <QMenu>

namespace canopy {

SearchField::SearchField(SidePanel& panel, const QMenuBar& menus)
    : m_panel(panel), m_menus(menus), m_completer(new QCompleter(&m_found, this))
{
    described(this, "search", tr("Find a setting or a command"))->setToolTip({});
    setPlaceholderText(tr("Find a setting or a command (Ctrl+F)"));
    m_completer->setWidget(this);
    m_completer->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    m_completer->setMaxVisibleItems(12);
    connect(this, &QLineEdit::textEdited, this, &SearchField::find);
    connect(m_completer, qOverload<const QModelIndex&>(&QCompleter::activated), this,
            [this](const QModelIndex& index) { choose(index.row()); });
}

void SearchField::find(const QString& words)
{
    struct Match {
        bool isByHelpOnly;
        QString name;
        std::function<void()> act;
    };
    std::vector<Match> matches;
    const QStringList wanted = words.split(' ', Qt::SkipEmptyParts);
    const auto offer = [&](const QString& name, const QString& help, std::function<void()> act) {
        const auto isIn = [&](const QString& text) {
            return std::ranges::all_of(
                wanted, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
        };
        if (!wanted.isEmpty() && isIn(name + ' ' + help))
            matches.push_back({!isIn(name), name, std::move(act)});
    };
    for (QWidget* field : m_panel.settings())
        offer(field->accessibleName(), field->toolTip(), [this, field] {
            m_panel.reveal(field);
            field->setFocus();
        });
    for (const QMenu* menu : m_menus.findChildren<QMenu*>())
        for (QAction* action : menu->actions())
            if (action->isEnabled() && action->isVisible() && !action->isSeparator() &&
                action->menu() == nullptr && action->objectName() != "recent")
                offer(menu->title().remove('&') + " → " + action->text().remove('&'), action->toolTip(),
                      [action] { action->trigger(); });
    std::ranges::stable_sort(matches, {}, &Match::isByHelpOnly);
    QStringList names;
    m_acts.clear();
    for (const Match& match : matches) {
        names.append(match.name);
        m_acts.push_back(match.act);
    }
    m_found.setStringList(names.isEmpty() && !wanted.isEmpty()
                              ? QStringList{tr("Nothing of that name applies to this job")}
                              : names);
    if (wanted.isEmpty())
        m_completer->popup()->hide();
    else
        m_completer->complete();
}

void SearchField::choose(int row)
{
    m_completer->popup()->hide();
    clear();
    if (const auto acts = std::exchange(m_acts, {}); row < sizeOf(acts))
        QMetaObject::invokeMethod(this, acts[row], Qt::QueuedConnection);
}

void SearchField::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        choose(std::max(0, m_completer->popup()->currentIndex().row()));
    else
        QLineEdit::keyPressEvent(event);
}

} // namespace canopy
