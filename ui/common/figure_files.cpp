#include "ui/common/figure_files.h"

#include "job/settings.h"
#include "ui/common/widgets.h"

#include <QSettings>

namespace canopy {
namespace {

constexpr const char* kFigureWidthKey = "export/figureWidth";

} // namespace

double figureWidth()
{
    const SettingRange& range = settingFor(Illustrating, "width").range;
    return std::clamp(QSettings().value(kFigureWidthKey, kPageWidth).toDouble(), range.least, range.most);
}

void askFigureWidth(QWidget* window)
{
    const SettingRange& range = settingFor(Illustrating, "width").range;
    QDialog dialog(window);
    dialog.setWindowTitle(QObject::tr("Width of Figures"));
    auto* form = new QFormLayout;
    const QDoubleSpinBox* width =
        addField(form, "figureWidth", QObject::tr("&Width"),
                 numberBox(range.least, range.most, figureWidth(), 5, 1, Unit::Millimetres));
    form->addRow(quietLabel(QObject::tr("A column of a paper is about 85 mm wide, and its page 170 mm.")));
    layOutDialog(&dialog, form, nullptr, QObject::tr("OK"));
    if (dialog.exec() == QDialog::Accepted)
        QSettings().setValue(kFigureWidthKey, width->value());
}

QString askFigurePath(QWidget* window, const QString& title, const QString& stem)
{
    return askSavePath(window, QObject::tr("%1, %2 mm Wide").arg(title, figureText(figureWidth())), stem,
                       {QObject::tr("PDF figure (*.pdf)"), QObject::tr("SVG picture (*.svg)"),
                        QObject::tr("PNG picture (*.png)")});
}

} // namespace canopy
