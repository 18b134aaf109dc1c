#include "ui/panels/hand_over.h"

#include "planner/base/errors.h"
#include "planner/io/writers/mission_progress.h"
#include "ui/common/appearance.h"
#include "ui/common/waiting.h"
#include "ui/common/window_words.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFontDatabase>
#include <QInputDialog>
#include <QPlainTextEdit>
#include <QTemporaryDir>

namespace canopy {

HandOverStep::HandOverStep(Workspace& workspace)
    : m_workspace(workspace), m_form(new ExportForm(workspace)),
      m_export(described(new QPushButton(icon("export"), tr("Export…")), "exportButton", tr("Export"),
                         tr("Choose where to write these files"))),
      m_remark(described(plainLabel(), "exportRemark", tr("What to know of this export"))),
      m_files(described(new QListWidget, "exportFiles", tr("The files that it writes"),
                        tr("Double-click one, or press Enter, to look into it"))),
      m_autopilot(described(plainLabel(), "autopilotSettings", tr("What to set on the autopilot"))),
      m_goOn(described(new QPushButton(tr("Go On from an Item…")), "goOn", tr("Go on from an item"),
                       tr("Plan what is left after these missions have stopped"))),
      m_preparer([this](const QString& message) { showPreview(nullptr, sentenceOf(message.toStdString())); })
{
    m_autopilot->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_files->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_files->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(5);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{m_form, m_export, m_files, m_goOn, m_remark, m_autopilot})
        column->addWidget(widget);
    m_goOn->hide();
    connect(m_export, &QPushButton::clicked, this, &HandOverStep::exportRequested);
    connect(m_goOn, &QPushButton::clicked, this, &HandOverStep::goOnFromItems);
    connect(m_files, &QListWidget::activated, this, [this](const QModelIndex& row) { showFile(row.row()); });
    connect(m_form, &ExportForm::changed, this, &HandOverStep::prepare);
    connect(&workspace, &Workspace::resultChanged, this, &HandOverStep::prepare);
}

void HandOverStep::showEvent(QShowEvent*)
{
    prepare();
}

void HandOverStep::prepare()
{
    m_preparer.abandon();
    m_goOn->setEnabled(false);
    const Result& result = m_workspace.result();
    if (!isVisible())
        return;
    // While a solve runs, its plan is neither final nor scheduled.
    if (!result.figure || result.running)
        return showPreview(nullptr, result.running
                                        ? tr("The files can be written once the solve has ended.")
                                        : tr("Solve first. The files for the robots then appear here."));
    try {
        m_preparer.start([this, figure = result.figure, &format = m_form->format(),
                          options = m_form->options(),
                          stem = m_workspace.document().fileStem()](const std::stop_token&) {
            // Nothing is written, and no earlier export lies there.
            const QTemporaryDir folder;
            auto preview = std::make_shared<Preview>(
                Preview{figure,
                        prepareExport(figure->plan(), format,
                                      folder.filePath(stem + "-plan." + format.extension), options),
                        {}});
            for (const Export::File& file : preview->prepared.files)
                if (file.path.endsWith(".param"))
                    preview->parameters =
                        QString::fromStdString(file.content()).trimmed().replace(',', " = ");
            return [this, preview] { showPreview(preview); };
        });
        m_export->setEnabled(true);
    } catch (const InputError& error) {
        showPreview(nullptr, sentenceOf(error.what()));
    }
}

void HandOverStep::showPreview(std::shared_ptr<const Preview> preview, const QString& remark)
{
    constexpr int kMostRowsShown = 6;
    m_preview = std::move(preview);
    m_export->setEnabled(m_preview != nullptr);
    m_goOn->setVisible(m_preview && m_form->format().has(IsMavlink) &&
                       m_preview->figure->plan().map->isSite());
    m_goOn->setEnabled(m_preview != nullptr);
    m_files->clear();
    for (const Export::File& file :
         m_preview ? std::span(m_preview->prepared.files) : std::span<const Export::File>())
        m_files->addItem(QFileInfo(file.path).fileName());
    m_files->setVisible(m_files->count() > 0);
    m_files->setFixedHeight(std::min(kMostRowsShown, m_files->count()) *
                                std::max(0, m_files->sizeHintForRow(0)) +
                            2 * m_files->frameWidth());
    m_remark->setText(m_preview ? notesForWindow(m_preview->prepared.notes).join("\n\n") : remark);
    m_remark->setVisible(!m_remark->text().isEmpty());
    m_autopilot->setText(
        m_preview && !m_preview->parameters.isEmpty()
            ? tr("Set on the autopilot, or load vehicle.param:\n%1").arg(m_preview->parameters)
            : QString());
    m_autopilot->setVisible(!m_autopilot->text().isEmpty());
}

void HandOverStep::goOnFromItems()
{
    if (m_workspace.isOutOfDate()) {
        emit m_workspace.failed(
            tr("Cannot go on: the map has been edited since this plan. Undo that first."));
        return;
    }
    const std::shared_ptr<const Preview> preview = m_preview;
    const QStringList items =
        QInputDialog::getText(this, tr("Go On from an Item"),
                              tr("The robot, and the item that the ground station shows, such as 0:57.\n"
                                 "For a robot with several files, name the part too: 0:2:57.\n"
                                 "Put spaces between robots. Those that you leave out have done nothing."))
            .simplified()
            .split(' ', Qt::SkipEmptyParts);
    try {
        LoggedTracks driven;
        for (const QString& item : items)
            driven.push_back(
                {item.toStdString(), drivenBefore(preview->figure->plan(),
                                                  parseReachedItem(item.toStdString()), m_form->options())});
        if (!driven.empty() && preview->figure == m_workspace.result().figure)
            m_workspace.goOnAfter(driven);
    } catch (const InputError& error) {
        emit m_workspace.failed(tr("Cannot go on: %1.").arg(error.what()));
    }
}

void HandOverStep::showFile(int index)
{
    constexpr std::size_t kMostBytes = 200'000;
    const std::shared_ptr<const Preview> preview = m_preview;
    const Export::File& file = preview->prepared.files.at(index);
    std::string content;
    try {
        waitFor(window(), tr("Making the file…"), [&](const ReportProgress&) { content = file.content(); });
    } catch (const Error& error) {
        emit m_workspace.failed(error.what());
        return;
    }
    QDialog dialog(this);
    dialog.setWindowTitle(QFileInfo(file.path).fileName());
    dialog.resize(760, 520);
    auto* column = new QVBoxLayout(&dialog);
    if (const QImage picture = QImage::fromData(QByteArray::fromStdString(content)); !picture.isNull()) {
        auto* label = new QLabel;
        label->setPixmap(
            QPixmap::fromImage(picture.scaled(dialog.size(), Qt::KeepAspectRatio, Qt::SmoothTransformation)));
        column->addWidget(label);
    } else {
        const QString text =
            content.starts_with("%PDF")
                ? tr("A PDF of %L1 bytes. The format SVG shows the same picture.").arg(content.size())
            : content.starts_with("PK") ? tr("A zip archive of %L1 bytes.").arg(content.size())
                                        : QString::fromStdString(content.substr(0, kMostBytes)) +
                                              (content.size() > kMostBytes ? "…" : "");
        QPlainTextEdit* view = described(new QPlainTextEdit(text), "fileText", tr("The file's text"));
        view->setReadOnly(true);
        view->setLineWrapMode(QPlainTextEdit::NoWrap);
        view->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        column->addWidget(view);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    column->addWidget(buttons);
    dialog.exec();
}

} // namespace canopy
