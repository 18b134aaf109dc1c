#pragma once

#include "planner/io/geo/geo_raster.h"

namespace canopy {

/// How steep the ground is, from a raster of heights.
///
/// A pixel's grade is its rise per metre. Along each axis the rise is the larger of those to its two
/// neighbours, so that a cliff is not averaged away.
class Slopes {
public:
    /// A weight is multiplied by 1 + this × grade: ground that rises by 1 in 2 takes twice as long.
    static constexpr double kWeightPerGrade = 2;

    Slopes(GeoRaster heights, const Frame& frame);

    /// Closes the ground that is steeper than this many degrees, and notes what the heights do not cover.
    /// Throws `InputError` if they cover none of it.
    void blockSteepGround(Imported& imported, std::optional<double> maxSlope) const;
    /// A site gets slow shapes, unless its robot is the ideal one, which keeps its speed.
    void weighGround(Imported& imported) const;

    /// Gives a site the heights that its missions need to follow the ground, unless its vehicle stays on
    /// that.
    void keepHeights(Imported& imported) const;

private:
    void slowSite(Imported& imported) const;
    /// The ground of a site that has no scan, as one whose pixels are small beside those of the heights.
    Map scanLike(const Map& site) const;
    /// Calls `visit(sub-cell, mean grade, steepest grade)` for each free sub-cell; with NaN if it has no
    /// height.
    void forEachGrade(const Map& map, const std::function<void(Subcell, double, double)>& visit) const;

    GeoRaster m_heights;
    GeoRaster m_grades;
    Projection m_projection;
};

/// The slopes that the options ask for, if any.
std::optional<Slopes> readSlopes(Imported& imported, const ImportOptions& options);

} // namespace canopy
