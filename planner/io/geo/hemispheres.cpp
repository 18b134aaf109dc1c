#include "planner/io/geo/hemispheres.h"

#include "planner/base/numbers.h"

#include <QRegularExpression>

#include <fmt/format.h>

#include <cmath>

namespace canopy {

namespace {

/// 0 unless the text is a hemisphere's name or its first letter.
char hemisphereNamed(std::string_view text)
{
    const std::string word = lowered(text);
    for (const std::string_view name : {"North", "South", "East", "West"})
        if (word == lowered(name) || word == lowered(name.substr(0, 1)))
            return name.front();
    return 0;
}

QStringList headingWords(std::string_view heading)
{
    static const QRegularExpression notLetters("[^a-z]+");
    return QString::fromStdString(lowered(heading)).split(notLetters, Qt::SkipEmptyParts);
}

bool headingMatches(std::string_view heading, const QRegularExpression& pattern)
{
    return pattern.match(headingWords(heading).join("")).hasMatch();
}

} // namespace

WrittenDegrees WrittenDegrees::of(std::string_view text)
{
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    const std::size_t before = std::find_if_not(text.begin(), text.end(), isLetter) - text.begin();
    const std::size_t after = std::find_if_not(text.rbegin(), text.rend(), isLetter) - text.rbegin();
    WrittenDegrees written{text};
    if (const char first = hemisphereNamed(text.substr(0, before)))
        written = {trimmed(text.substr(before)), first};
    else if (const char last = hemisphereNamed(text.substr(text.size() - after)))
        written = {trimmed(text.substr(0, text.size() - after)), last};
    // The degree sign, its usual stand-in, and both as Windows code pages have them.
    for (const std::string_view sign : {"°", "º", "\xB0", "\xBA"})
        if (written.number.ends_with(sign))
            return {trimmed(written.number.substr(0, written.number.size() - sign.size())),
                    written.hemisphere};
    return written;
}

bool DegreesColumn::headsHemispheres(std::string_view heading, Axis axis)
{
    static const QRegularExpression ofLatitude("^(gps)?((lat(itude)?)?(n(orth)?(or)?s(outh)?|sn)(indicator)?|"
                                               "lat(itude)?(dir(ection)?|hem(i(sphere)?)?|ref))$");
    static const QRegularExpression ofLongitude(
        "^(gps)?((lo?ng?(itude)?)?(e(ast)?(or)?w(est)?|we)(indicator)?|"
        "lo?ng?(itude)?(dir(ection)?|hem(i(sphere)?)?|ref))$");
    return headingMatches(heading, axis == Axis::Latitude ? ofLatitude : ofLongitude);
}

DegreesColumn::DegreesColumn(Axis axis, const Fields& heading, int column, int otherColumn)
    : m_axis(axis), m_column(column)
{
    if (heading.empty())
        return;
    const auto names = [words = headingWords(heading[column])](char hemisphere) {
        return std::any_of(words.begin(), words.end(), [&](const QString& word) {
            return hemisphereNamed(word.toStdString()) == hemisphere;
        });
    };
    m_headingIsNegative = axis == Axis::Latitude ? names('S') && !names('N') : names('W') && !names('E');

    // A lone "direction" is that of travel; one after each of the two numbers is not.
    static const QRegularExpression vague("^(dir(ection)?|ref|hem(i(sphere)?)?)$");
    static const QRegularExpression shared("^hem(i(spheres?)?)?$");
    const auto isUnnamed = [&](int at) { return at >= sizeOf(heading) || heading[at].empty(); };
    const auto isVague = [&](int at) { return isUnnamed(at) || headingMatches(heading[at], vague); };
    if (isVague(column + 1) && isVague(otherColumn + 1))
        m_hemisphereColumn = column + 1;
    for (int at = 0; at < sizeOf(heading); ++at)
        if (at != column && headsHemispheres(heading[at], axis))
            m_hemisphereColumn = at;
    for (int at = 0; at < sizeOf(heading) && (m_hemisphereColumn < 0 || isUnnamed(m_hemisphereColumn));
         ++at) {
        if (headingMatches(heading[at], shared)) {
            m_hemisphereColumn = at;
            m_sharesThatColumn = true;
        }
    }
    m_columnIsUnnamed = m_hemisphereColumn >= 0 && isUnnamed(m_hemisphereColumn);
}

double DegreesColumn::read(const Fields& row, const LineReader& lines)
{
    const auto cell = [&](int column) { return column >= 0 && column < sizeOf(row) ? row[column] : ""; };
    const auto fail = [&](int column, const std::string& cause) {
        lines.fail(fmt::format("value {}: {} {}", column + 1, excerpt(cell(column)), cause));
    };
    const bool isLatitude = m_axis == Axis::Latitude;
    const char positive = isLatitude ? 'N' : 'E';
    const char negative = isLatitude ? 'S' : 'W';
    const WrittenDegrees written = WrittenDegrees::of(cell(m_column));
    const double value = parseNumber(written.number).value_or(kInfinity);
    if (!std::isfinite(value))
        fail(m_column, "is not a decimal number");

    char hemisphere = value < 0 ? negative : written.number.starts_with('+') ? positive : '\0';
    const auto state = [&](char stated, int column) {
        if (stated != positive && stated != negative)
            fail(column, fmt::format("is not {} or {}, as a {} must be{}", positive, negative,
                                     isLatitude ? "latitude" : "longitude",
                                     stated != 0 ? "; are the two swapped?" : ""));
        if (hemisphere != 0 && hemisphere != stated)
            fail(m_column, fmt::format("is marked both {} and {}; give a sign or a letter, and only one",
                                       positive, negative));
        hemisphere = stated;
        m_sawNegativeLetter = m_sawNegativeLetter || stated == negative;
    };
    if (written.hemisphere != 0)
        state(written.hemisphere, m_column);
    const std::string_view mark = cell(m_hemisphereColumn);
    if (const char stated = hemisphereNamed(mark); m_sharesThatColumn && mark.size() == 2)
        state(hemisphereNamed(mark.substr(isLatitude ? 0 : 1, 1)), m_hemisphereColumn);
    else if (stated == 0 ? !mark.empty() && !m_columnIsUnnamed
                         : !m_sharesThatColumn || stated == positive || stated == negative)
        state(stated, m_hemisphereColumn);
    if (m_headingIsNegative)
        state(negative, m_column);

    m_sawBareNumber = m_sawBareNumber || (hemisphere == 0 && value != 0);
    if (m_sawBareNumber && m_sawNegativeLetter)
        lines.fail(fmt::format("some {} are marked {} and others have no hemisphere; mark every row",
                               isLatitude ? "latitudes" : "longitudes", negative));
    return hemisphere == negative ? -std::abs(value) : value;
}

} // namespace canopy
