#include "ui/window/exporter.h"

#include "job/made_with.h"
#include "planner/base/deadline.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"
#include "render/map_figure.h"
#include "ui/common/figure_files.h"
#include "ui/common/waiting.h"
#include "ui/common/widgets.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/export_form.h"

#include <QFileDialog>
#include <QMessageBox>

namespace canopy {

bool Exporter::confirm(const QString& question) const
{
    return QMessageBox::question(m_window, tr("Export"), question, QMessageBox::Yes | QMessageBox::Cancel,
                                 QMessageBox::Cancel) == QMessageBox::Yes;
}

bool Exporter::mayUseOldPlan() const
{
    return !m_workspace.isOutOfDate() ||
           confirm(tr(
               "This plan is for an earlier state of the map, and ignores your later edits. Use it anyway?"));
}

void Exporter::protectMap(const QString& path) const
{
    if (isSameFile(path, m_workspace.document().path()))
        throw WriteError(
            tr("%1 is the map that is open, and will not be overwritten.").arg(path).toStdString());
}

void Exporter::write(const QString& path, const std::function<std::string()>& content)
{
    protectMap(path);
    waitFor(m_window, tr("Writing %1…").arg(QFileInfo(path).fileName()),
            [&](const ReportProgress&) { writeFile(path, content()); });
    emit wrote(path);
}

void Exporter::exportFigure(const QString& title, const char* suffix, const std::function<Figure()>& figure)
{
    // Its scene may change while the file is written, so it is drawn first.
    if (const QString path = askFigurePath(m_window, title, m_workspace.document().fileStem() + suffix);
        !path.isEmpty())
        m_banners.attempt(
            [&] { write(path, [bytes = fileOf(figure(), requirePictureKind(path))] { return bytes; }); });
}

bool Exporter::savePlan()
{
    Plan plan = m_workspace.result().figure->plan();
    if (m_workspace.result().running)
        recordSettings(plan, {.solving = m_workspace.result().options});
    const QString path = mayUseOldPlan() ? askSavePath(m_window, tr("Save Plan"),
                                                       m_workspace.document().fileStem() + "-plan.json",
                                                       {tr("Canopy plan (*.json)")})
                                         : QString();
    return !path.isEmpty() && m_banners.attempt([&] {
        write(path, [&] { return planText(plan); });
        m_workspace.markPlanSaved();
    });
}

void Exporter::exportPlan(const ExportForm& form)
{
    const auto figure = m_workspace.result().figure;
    if (!mayUseOldPlan())
        return;
    const ExportFormat& format = form.format();
    const QString path =
        format.writesFolder()
            ? QFileDialog::getExistingDirectory(m_window, tr("Folder for the Robots' Files"))
            : askSavePath(m_window, tr("Export Plan"),
                          m_workspace.document().fileStem() + "-plan." + format.extension,
                          {QString("%1 (*.%2)").arg(tr(format.description), format.extension)});
    if (path.isEmpty())
        return;
    m_banners.attempt([&] {
        const QString label = tr("Exporting to %1…").arg(QFileInfo(path).fileName());
        ReportProgress report;
        ExportOptions options = form.options();
        options.progress = [&report](double share) { report(share); };
        Export prepared;
        waitFor(m_window, label, [&](const ReportProgress&) {
            prepared = prepareExport(figure->plan(), format, path, options);
        });
        if (format.writesFolder() && QFile::exists(prepared.files.front().path) &&
            !confirm(tr("The folder holds an earlier export. Replace it?")))
            return;
        protectMap(path);
        try {
            waitFor(m_window, label, [&](const ReportProgress& progress) {
                report = progress;
                writeExport(prepared);
            });
        } catch (const Interrupted&) {
            return;
        }
        form.remember();
        m_banners.postNotes(prepared.notes);
        m_workspace.markPlanSaved();
        emit wrote(path);
    });
}

void Exporter::exportView(const SceneView& view)
{
    exportFigure(tr("Export View"), "-view", [&] {
        return mapFigure({{{}, view.scene(), view.shownArea()}}, figureWidth());
    });
}

void Exporter::exportPlot(const CurvePlot& plot)
{
    exportFigure(tr("Export Plot"), "-plot", [&] { return plotFigure(plot.plot(), figureWidth()); });
}

} // namespace canopy
