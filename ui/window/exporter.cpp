#include "ui/window/exporter.h"

#include "job/made_with.h"
#include "planner/base/deadline.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"
#include "render/pictures.h"
#include "ui/common/waiting.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/panels/curve_plot.h"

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

void Exporter::askAndWrite(const QString& title, const QString& suffix, const QStringList& filters,
                           const std::function<Content(const QString&)>& content)
{
    const QString path = askSavePath(m_window, title, m_workspace.document().fileStem() + suffix, filters);
    if (path.isEmpty())
        return;
    m_banners.attempt([&] {
        protectMap(path);
        const Content make = content(QFileInfo(path).suffix().toLower());
        waitFor(m_window, tr("Writing %1…").arg(QFileInfo(path).fileName()),
                [&](const ReportProgress&) { writeFile(path, make()); });
        emit wrote(path);
    });
}

void Exporter::savePlan()
{
    Plan plan = m_workspace.result().figure->plan();
    if (m_workspace.result().running)
        recordSettings(plan, {.solving = m_workspace.result().options});
    if (mayUseOldPlan())
        askAndWrite(tr("Save Plan"), "-plan.json", {tr("Canopy plan (*.json)")},
                    [&](const QString&) { return [&plan] { return planText(plan); }; });
}

void Exporter::exportPlan()
{
    const auto figure = m_workspace.result().figure;
    ExportDialog dialog(m_window, figure->plan());
    if (!mayUseOldPlan() || dialog.exec() != QDialog::Accepted)
        return;
    const ExportFormat& format = dialog.format();
    const QString path =
        format.has(FilePerRobot)
            ? QFileDialog::getExistingDirectory(m_window, tr("Folder for the Robots' Files"))
            : askSavePath(m_window, tr("Export Plan"),
                          m_workspace.document().fileStem() + "-plan." + format.extension,
                          {QString("%1 (*.%2)").arg(tr(format.description), format.extension)});
    if (path.isEmpty())
        return;
    m_banners.attempt([&] {
        const QString label = tr("Exporting to %1…").arg(QFileInfo(path).fileName());
        ReportProgress report;
        ExportOptions options = dialog.settings().exporting;
        options.progress = [&report](double share) { report(share); };
        Export prepared;
        waitFor(m_window, label, [&](const ReportProgress&) {
            prepared = prepareExport(figure->plan(), format, path, options);
        });
        if (format.has(FilePerRobot) && QFile::exists(prepared.files.front().path) &&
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
        m_banners.postNotes(prepared.notes);
        emit wrote(path);
    });
}

void Exporter::exportView(const SceneView& view)
{
    askAndWrite(tr("Export View"), "-view", {tr("PNG picture (*.png)"), tr("SVG picture (*.svg)")},
                [&](const QString& extension) {
                    return ready(extension == "svg" ? svgOf(view.scene(), view.viewport())
                                                    : pngOf(view.scene(), view.viewport(), 2));
                });
}

void Exporter::exportPlot(CurvePlot& plot)
{
    askAndWrite(
        tr("Export Plot"), "-plot", {tr("PNG picture (*.png)"), tr("PDF document (*.pdf)")},
        [&](const QString& extension) { return ready(extension == "pdf" ? plot.toPdf() : plot.toPng()); });
}

} // namespace canopy
