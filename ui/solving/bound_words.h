#pragma once

#include "planner/model/map.h"

#include <QObject>

namespace canopy {

/// What the window says of a lower bound, which holds for less on a site than on a grid.
struct BoundWords {
    QString curve;
    QString rivals; ///< Completes "… is faster".
    QString scope;

    static BoundWords on(const Map& map)
    {
        if (map.isSite())
            return {QObject::tr("bound for these lanes"), QObject::tr("no order of these laps and lanes"),
                    QObject::tr("The bound holds for plans that drive the same laps and lanes")};
        return {QObject::tr("bound on any plan"), QObject::tr("no plan"),
                QObject::tr("No valid plan for this map can be faster than the lower bound")};
    }
};

} // namespace canopy
