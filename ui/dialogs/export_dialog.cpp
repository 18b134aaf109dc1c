#include "ui/dialogs/export_dialog.h"

#include "render/pictures.h"
#include "ui/common/widgets.h"

#include <QPushButton>
#include <QSettings>

namespace canopy {

ExportDialog::ExportDialog(QWidget* parent) : QDialog(parent)
{
    setWindowTitle(tr("Export Plan"));
    const QSettings settings;
    auto* form = new QFormLayout;
    m_format = addField(form, "format", tr("&Format"), new QComboBox);
    for (const ExportFormat& format : exportFormats())
        m_format->addItem(tr(format.description), format.name);
    m_format->setCurrentIndex(std::max(0, m_format->findData(settings.value("export/format"))));
    const QString anchorTip = tr("Where on Earth the origin of the map's frame lies; x is east and y north");
    m_latitude =
        addField(form, "latitude", tr("&Latitude"),
                 numberBox(-90, 90, settings.value("export/latitude").toDouble(), 0.001, 8), anchorTip);
    m_longitude =
        addField(form, "longitude", tr("Lo&ngitude"),
                 numberBox(-180, 180, settings.value("export/longitude").toDouble(), 0.001, 8), anchorTip);
    m_altitude = addField(
        form, "altitude", tr("&Altitude"),
        numberBox(-1e4, 1e4, settings.value("export/altitude", ExportOptions().altitude).toDouble(), 1),
        tr("Above home"));
    m_altitude->setSuffix(tr(" m"));
    QLabel* remark = quietLabel();
    form->addRow(remark);
    QPushButton* proceed = layOutDialog(this, form, nullptr, tr("Export…"));

    const auto follow = [this, remark, proceed] {
        const bool anchored = format().has(NeedsAnchor);
        const bool unset = anchored && m_latitude->value() == 0 && m_longitude->value() == 0;
        m_latitude->setEnabled(anchored);
        m_longitude->setEnabled(anchored);
        m_altitude->setEnabled(format().has(HasAltitude));
        proceed->setEnabled(!unset);
        remark->setText(unset                        ? tr("Say where the map's origin lies.")
                        : format().has(FilePerRobot) ? tr("A file for each robot, in a folder.")
                                                     : tr("One file."));
    };
    connect(m_format, &QComboBox::currentIndexChanged, this, follow);
    connect(m_latitude, &QDoubleSpinBox::valueChanged, this, follow);
    connect(m_longitude, &QDoubleSpinBox::valueChanged, this, follow);
    follow();
}

const ExportFormat& ExportDialog::format() const
{
    return exportFormats()[m_format->currentIndex()];
}

ExportOptions ExportDialog::options() const
{
    return {LatLon{m_latitude->value(), m_longitude->value()}, m_altitude->value()};
}

void ExportDialog::accept()
{
    QSettings settings;
    settings.setValue("export/format", m_format->currentData());
    settings.setValue("export/latitude", m_latitude->value());
    settings.setValue("export/longitude", m_longitude->value());
    settings.setValue("export/altitude", m_altitude->value());
    QDialog::accept();
}

} // namespace canopy
