#include "ui/common/shown_units.h"

#include "planner/model/site/site_measures.h"

#include <QApplication>
#include <QRegularExpression>
#include <QSettings>
#include <QWidget>

namespace canopy {
namespace {

constexpr const char* kFeetKey = "feetAndAcres";

/// It is asked for each frame, so the setting is read once.
bool& feetChosen()
{
    static bool chosen = QSettings().value(kFeetKey).toBool();
    return chosen;
}

QString roundedAmount(double value, const QString& symbol)
{
    return QString("%L1 %2").arg(value, 0, 'f', value < 100 ? 2 : 1).arg(symbol);
}

} // namespace

bool ShownUnits::areFeet()
{
    return feetChosen();
}

void ShownUnits::setFeet(bool areFeet)
{
    feetChosen() = areFeet;
    QSettings().setValue(kFeetKey, areFeet);
    for (QWidget* widget : QApplication::allWidgets()) {
        QEvent change(QEvent::LocaleChange);
        QApplication::sendEvent(widget, &change);
        widget->update();
    }
}

ShownUnits::Multiple ShownUnits::of(Unit unit)
{
    if (areFeet() && (unit == Unit::Metres || unit == Unit::MetresPerSecondSquared))
        return {unit == Unit::Metres ? "ft" : "ft/s²", quantityIn(Unit::Metres, "1 ft")};
    if (areFeet() && unit == Unit::MetresPerSecond)
        return {"mph", quantityIn(unit, "1 mph")};
    return {QString::fromUtf8(symbolOf(unit)), 1};
}

QString ShownUnits::length(double metres)
{
    const auto [symbol, size] = of(Unit::Metres);
    return roundedAmount(metres / size, symbol);
}

QString ShownUnits::roughLength(double metres)
{
    const auto [symbol, size] = of(Unit::Metres);
    return QString("%L1 %2").arg(metres / size, 0, 'f', metres / size < 10 ? 1 : 0).arg(symbol);
}

QString ShownUnits::area(double squareMetres)
{
    constexpr double kSquareFeetPerAcre = 43'560;
    if (!areFeet())
        return QString::fromStdString(areaText(squareMetres));
    const double squareFeet = squareMetres / std::pow(of(Unit::Metres).size, 2);
    return squareFeet < kSquareFeetPerAcre / 2
               ? QString("%L1 ft²").arg(squareFeet, 0, 'f', squareFeet < 10 ? 1 : 0)
               : roundedAmount(squareFeet / kSquareFeetPerAcre, QObject::tr("acres"));
}

QString ShownUnits::inText(const QString& text)
{
    static const QRegularExpression kQuantity(
        "\"[^\"]*\"|(?<![\\w./,])(\\d+(?:\\.\\d+)?) (m²|m/s|m)(?![\\w/²]|\\.\\w)");
    if (!areFeet())
        return text;
    QString shown;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : kQuantity.globalMatch(text)) {
        const QString symbol = match.captured(2);
        if (symbol.isEmpty())
            continue;
        const double value = match.captured(1).toDouble();
        const Multiple multiple = of(symbol == "m" ? Unit::Metres : Unit::MetresPerSecond);
        shown += text.mid(done, match.capturedStart() - done) +
                 (symbol == "m²" ? area(value) : roundedAmount(value / multiple.size, multiple.symbol));
        done = match.capturedEnd();
    }
    return shown + text.mid(done);
}

} // namespace canopy
