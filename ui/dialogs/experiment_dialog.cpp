#include "ui/dialogs/experiment_dialog.h"

#include "planner/base/errors.h"
#include "ui/common/widgets.h"
#include "ui/common/window_words.h"
#include "ui/solving/comparison_draft.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QPushButton>

namespace canopy {

ExperimentDialog::ExperimentDialog(QWidget* parent, QString file)
    : QDialog(parent), m_file(std::move(file)),
      m_summary(described(plainLabel(), "experimentSummary", tr("What the experiment runs")))
{
    setWindowTitle(tr("Open Experiment"));
    setMinimumWidth(620);
    auto* form = new QFormLayout;
    form->addRow(m_summary);
    m_maps = addFolder(form, "experimentMaps", tr("&Maps"), QFileInfo(m_file).absolutePath());
    m_results = addFolder(form, "experimentResults", tr("R&esults"), usualResultsFolder(m_file));
    m_run = layOutDialog(this, form, nullptr, tr("&Run What Is Missing"));
    m_show = findChild<QDialogButtonBox*>()->addButton(tr("Only &Show"), QDialogButtonBox::ActionRole);
    connect(m_show, &QPushButton::clicked, this, [this] {
        m_runsMissing = false;
        accept();
    });
    connect(m_maps, &QLineEdit::textChanged, this, &ExperimentDialog::read);
    read();
}

QLineEdit* ExperimentDialog::addFolder(QFormLayout* form, const char* id, const QString& label,
                                       const QString& folder)
{
    QLineEdit* field = described(new QLineEdit(folder), id, label);
    auto* browse = new QPushButton(tr("Choose…"));
    browse->setAutoDefault(false);
    connect(browse, &QPushButton::clicked, this, [this, field] {
        if (const QString chosen =
                QFileDialog::getExistingDirectory(this, field->accessibleName(), field->text());
            !chosen.isEmpty())
            field->setText(chosen);
    });
    auto* row = new QHBoxLayout;
    row->addWidget(field);
    row->addWidget(browse);
    auto* name = new QLabel(label);
    name->setBuddy(field);
    form->addRow(name, row);
    return field;
}

void ExperimentDialog::read()
{
    m_experiment = {};
    try {
        m_experiment = readExperiment(m_file, {m_maps->text()});
        QStringList lines{
            tr("%1: %2 runs.").arg(QString::fromStdString(m_experiment.title)).arg(m_experiment.runs.size())};
        if (!m_experiment.commands().empty())
            lines.append(tr("\nIt runs these commands on your computer. Run it only if you trust them."));
        for (const QStringList& command : m_experiment.commands())
            lines.append("    " + command.join(' ').simplified());
        m_summary->setText(lines.join('\n'));
    } catch (const InputError& error) {
        m_summary->setText(sentenceOf(error.what()));
    }
    for (QPushButton* button : {m_run, m_show})
        button->setEnabled(!m_experiment.runs.empty());
    // A key that is pressed in haste must not start a command.
    (m_experiment.commands().empty() ? m_run : m_show)->setDefault(true);
}

} // namespace canopy
