#include "ui/dialogs/preview_dialog.h"

#include "planner/model/site/site_measures.h"
#include "ui/common/widgets.h"
#include "ui/common/window_words.h"
#include "ui/solving/narration.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>

namespace canopy {

PreviewDialog::PreviewDialog(QWidget* parent, const QString& title, const QString& acceptText)
    : QDialog(parent), m_form(new QFormLayout), m_view(new SceneView([this] {
          return m_shown ? Scene{&m_shown->draft.map, &m_shown->survey} : Scene();
      })),
      m_summary(plainLabel()), m_accept(layOutDialog(this, m_form, m_view, acceptText)),
      m_maker([this](const QString& message) {
          m_summary->setText(tr("Not possible: %1").arg(inWindowWords(message)));
      })
{
    setWindowTitle(title);
    m_view->setObjectName("preview");
    m_view->setAccessibleName(tr("Preview"));
    m_summary->setObjectName("summary");
    m_summary->setAlignment(Qt::AlignTop);
}

void PreviewDialog::watchForm()
{
    // However many notes there are, the dialog stays on the screen.
    auto* scroll = new QScrollArea;
    scroll->setWidget(m_summary);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setMinimumHeight(7 * fontMetrics().height());
    scroll->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    m_form->addRow(scroll);
    // Enter makes a box report its value again. That must not disable the button which Enter is to press.
    const auto watch = [this]<typename Box>(Box* box) {
        connect(box, &Box::valueChanged, this,
                [this, last = box->value()](decltype(box->value()) value) mutable {
                    if (std::exchange(last, value) != value)
                        renew();
                });
    };
    std::ranges::for_each(findChildren<QSpinBox*>(), watch);
    std::ranges::for_each(findChildren<QDoubleSpinBox*>(), watch);
    for (auto* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, this, &PreviewDialog::renew);
    for (auto* line : findChildren<QLineEdit*>(Qt::FindDirectChildrenOnly))
        connect(line, &QLineEdit::textChanged, this, &PreviewDialog::renew);
    for (auto* box : findChildren<QCheckBox*>())
        connect(box, &QCheckBox::toggled, this, &PreviewDialog::renew);
    renew();
}

void PreviewDialog::renew()
{
    m_accept->setEnabled(false);
    if (!m_shown)
        m_summary->setText(tr("Preparing the picture…"));
    m_maker.abandon();
    m_maker.start([this, make = recipe()](const std::stop_token& stop) {
        const Deadline untilStopped(kInfinity, stop);
        Draft draft = make(untilStopped);
        Survey survey = Survey::withFloor(draft.map, untilStopped);
        return [this, shown = std::make_shared<const Shown>(Shown{std::move(draft), std::move(survey)})] {
            display(shown);
        };
    });
}

void PreviewDialog::display(std::shared_ptr<const Shown> shown)
{
    const bool reshaped = !m_shown || m_shown->survey.interest != shown->survey.interest;
    m_shown = std::move(shown);
    if (reshaped)
        m_view->fit();
    m_view->update();
    const Survey& survey = m_shown->survey;
    QStringList lines;
    if (survey.lostGround && !m_shown->draft.part)
        lines = notesForWindow({*survey.lostGround});
    if (const auto& floor = survey.floor)
        lines += {Narration::floor(unplannedMeasures(*floor)), tr("Robots: %1.").arg(map().robots.size())};
    else
        lines += tr("%1 × %2 cells, %L3 free sub-cells. Robots: %4.")
                     .arg(map().terrain().width())
                     .arg(map().terrain().height())
                     .arg(survey.free)
                     .arg(map().robots.size());
    if (survey.unreachable > 0)
        lines.append(tr("Sub-cells out of reach: %L1.").arg(survey.unreachable));
    if (survey.sweptShare)
        lines.append(tr("A plan will sweep %L1% of the original free area.")
                         .arg(shownPercent(100 * *survey.sweptShare), 0, 'f', 1));
    lines.append(m_shown->draft.remarks);
    m_summary->setText(lines.join("\n\n"));
    m_accept->setEnabled(m_shown->draft.usable);
}

} // namespace canopy
