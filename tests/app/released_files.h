#pragma once

#include "tests/support/scratch.h"

#include <QJsonDocument>
#include <QRegularExpression>

namespace canopy {

inline QJsonDocument jsonOf(const QString& path)
{
    return QJsonDocument::fromJson(contentOf(path));
}

/// The first place at which two texts differ by more than the rounding of their numbers, or nothing.
inline QString firstDifference(const QString& now, const QString& then)
{
    static const QRegularExpression separators(R"([\s,\[\]]+)");
    const QStringList ours = now.split(separators);
    const QStringList theirs = then.split(separators);
    for (int index = 0; index < std::max(ours.size(), theirs.size()); ++index) {
        bool isNumber = false;
        const double number = theirs.value(index).toDouble(&isNumber);
        if (isNumber ? std::abs(ours.value(index).toDouble() - number) > 1e-9 * (1 + std::abs(number))
                     : ours.value(index) != theirs.value(index))
            return QString("word %1 is %2, not %3").arg(index).arg(ours.value(index), theirs.value(index));
    }
    return {};
}

} // namespace canopy
