#include "ui/pages/start_page.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/panels/example_list.h"

#include <QCommandLinkButton>
#include <QFileInfo>

namespace canopy {
namespace {

constexpr int kWaysWidth = 270;

} // namespace

StartPage::StartPage() : m_recent(new QVBoxLayout)
{
    auto* ways = new QWidget;
    ways->setFixedWidth(kWaysWidth);
    auto* column = new QVBoxLayout(ways);
    column->setContentsMargins({});
    column->addWidget(headingLabel(tr("Begin")));
    const auto addWay = [&](const char* id, const char* picture, const QString& text, const QString& meaning,
                            void (StartPage::*signal)()) {
        auto* button = described(new QCommandLinkButton(text, meaning), id, text, meaning);
        button->setIcon(icon(picture));
        column->addWidget(button);
        connect(button, &QPushButton::clicked, this, signal);
    };
    addWay("startGrid", "brush", tr("Paint a &Grid"), tr("Cells, weights and walls, as in the paper"),
           &StartPage::newGridRequested);
    addWay("startSite", "drawPolygon", tr("Draw a &Site"),
           tr("A lawn, a field or a floor, for real machines"), &StartPage::newSiteRequested);
    addWay("startOpen", "open", tr("&Open a File"), tr("A plan, a ROS map, a field's boundary, a picture"),
           &StartPage::openRequested);
    m_recent->setSpacing(0);
    column->addLayout(m_recent);
    column->addStretch();

    auto* examples = new ExampleList;
    connect(examples, &ExampleList::chosen, this, &StartPage::exampleChosen);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(16, 12, 8, 4);
    grid->addWidget(ways, 0, 0, 2, 1);
    grid->addWidget(headingLabel(tr("Examples")), 0, 1);
    grid->addWidget(examples, 1, 1);
}

void StartPage::showRecentFiles(const QStringList& paths)
{
    while (const std::unique_ptr<QLayoutItem> item{m_recent->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    if (!paths.isEmpty())
        m_recent->addWidget(headingLabel(tr("Recent files")));
    for (const QString& path : paths) {
        const QString name =
            fontMetrics().elidedText(QFileInfo(path).fileName(), Qt::ElideMiddle, kWaysWidth - 20);
        QPushButton* button = described(new QPushButton(QString(name).replace('&', "&&")), "recentFile", name,
                                        "<p>" + path.toHtmlEscaped() + "</p>");
        button->setFlat(true);
        m_recent->addWidget(button, 0, Qt::AlignLeft);
        connect(
            button, &QPushButton::clicked, this, [this, path] { emit fileChosen(path); },
            Qt::QueuedConnection);
    }
}

} // namespace canopy
