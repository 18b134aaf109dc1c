#pragma once

#include "job/units.h"

#include <QString>

namespace canopy {

/// The units in which the window shows quantities: metric, or feet and acres. Files and coordinates stay in
/// metres.
class ShownUnits {
public:
    struct Multiple {
        QString symbol;
        double size; ///< In the unit that values are kept in.
    };

    static bool areFeet();
    /// It is remembered, and every widget gets a `LocaleChange` event.
    static void setFeet(bool areFeet);

    static Multiple of(Unit unit);
    static QString length(double metres);
    static QString roughLength(double metres);
    static QString area(double squareMetres);
    /// One of the planner's texts, with its lengths, areas and speeds in these units. Names in quotes stay.
    static QString inText(const QString& text);
};

} // namespace canopy
