#include "ui/panels/review_box.h"

#include "planner/base/errors.h"
#include "planner/io/readers/logged_tracks.h"
#include "planner/io/writers/review_summary.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/extent.h"
#include "ui/common/waiting.h"
#include "ui/common/widgets.h"
#include "ui/common/window_words.h"

#include <QFileDialog>

namespace canopy {

ReviewBox::ReviewBox(Workspace& workspace)
    : m_workspace(workspace), m_open(makeAction(this, "review", tr("Review &Logged Tracks…"), Qt::Key_F7)),
      m_summary(described(plainLabel(), "reviewSummary", tr("How the tracks compare with the plan"))),
      m_touchUp(described(new QPushButton(tr("Plan a Touch-Up")), "touchUp", tr("Plan a touch-up"),
                          tr("Plan for the ground that the tracks missed"))),
      m_fit(described(new QPushButton(tr("Fit Vehicle")), "fitVehicle", tr("Fit the vehicle"),
                      tr("Change the vehicle's settings to those that explain the tracks")))
{
    auto* open = described(new QPushButton(m_open->iconText()), "reviewButton", m_open->iconText(),
                           tr("Lay an autopilot's logs, or other tracks, over the plan"));
    connect(open, &QPushButton::clicked, m_open, &QAction::trigger);
    connect(m_open, &QAction::triggered, this, &ReviewBox::openTracks);
    connect(m_touchUp, &QPushButton::clicked, &workspace, &Workspace::touchUp);
    connect(m_fit, &QPushButton::clicked, this, &ReviewBox::fitVehicleToTracks);
    connect(&workspace, &Workspace::resultChanged, this, &ReviewBox::showReview);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(m_touchUp);
    buttons->addWidget(m_fit);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(5);
    column->addWidget(m_summary);
    column->addLayout(buttons);
    column->addWidget(open);
    showReview();
}

void ReviewBox::openTracks()
{
    const auto figure = m_workspace.result().figure;
    const QStringList paths = QFileDialog::getOpenFileNames(
        this, tr("Logged Tracks"), {},
        tr("Tracks (*.bin *.BIN *.tlog *.ulg *.gpx *.csv *.geojson *.json);;All files (*)"));
    if (paths.isEmpty())
        return;
    try {
        std::shared_ptr<const Review> review;
        waitFor(window(), tr("Comparing the tracks with the plan…"), [&](const ReportProgress& report) {
            LoggedTracks tracks;
            for (qsizetype index = 0; index < paths.size(); ++index) {
                report(static_cast<double>(index) / static_cast<double>(paths.size()));
                std::ranges::move(readLoggedTracks(paths[index], *figure->plan().map),
                                  std::back_inserter(tracks));
            }
            review = std::make_shared<const Review>(reviewOf(figure->plan(), std::move(tracks)));
        });
        if (figure == m_workspace.result().figure)
            m_workspace.setReview(std::move(review));
    } catch (const Interrupted&) {
        return;
    } catch (const InputError& error) {
        emit m_workspace.failed(tr("Cannot review: %1.").arg(error.what()));
    }
}

void ReviewBox::fitVehicleToTracks()
{
    const auto figure = m_workspace.result().figure;
    const auto review = m_workspace.review();
    try {
        VehicleFit fit;
        waitFor(window(), tr("Fitting the vehicle…"),
                [&](const ReportProgress&) { fit = fitVehicle(figure->plan(), *review); });
        Map map = m_workspace.document().map();
        const double faster = fit.vehicle.speed * CostModel(figure->plan()).pace(0);
        for (Robot& robot : map.robots)
            robot.speed = robot.speed ? std::optional(*robot.speed * faster) : std::nullopt;
        setVehicle(map, fit.vehicle);
        Messages notes = moveStartsClear(map);
        m_workspace.document().replace(tr("Fit Vehicle"), std::move(map));
        std::string changes;
        for (const auto& [label, value] : fitSummary(figure->plan(), fit))
            changes += label.empty() ? "; " + value : "the vehicle is now " + value;
        notes.insert(notes.begin(),
                     {"vehicle-fitted", changes + ". Solve again to use it, and save it in the step Robots"});
        emit m_workspace.noted(notes);
    } catch (const InputError& error) {
        emit m_workspace.failed(tr("Cannot fit the vehicle: %1.").arg(error.what()));
    }
}

void ReviewBox::showReview()
{
    const Result& result = m_workspace.result();
    const bool hasPlan =
        result.figure && result.figure->floor() != nullptr && !result.running && !m_workspace.isOutOfDate();
    const auto review = hasPlan ? m_workspace.review() : nullptr;
    setVisible(hasPlan);
    m_open->setEnabled(hasPlan);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_summary, m_touchUp, m_fit})
        widget->setVisible(review != nullptr);
    if (!review)
        return;
    QStringList figures;
    QStringList tracks;
    for (const auto& [label, value] : reviewSummary(result.figure->plan(), *review))
        if (label.empty() || label == "tracks")
            tracks.append(QString::fromStdString(value).toHtmlEscaped());
        else
            figures.append(sentenceOf(std::string(label).append(": ").append(value)));
    m_summary->setText(tr("As logged") + '\n' + figures.join('\n'));
    m_summary->setToolTip("<p>" + tracks.join("<br>") + "</p>");
}

} // namespace canopy
