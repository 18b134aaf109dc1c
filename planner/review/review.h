#pragma once

#include "planner/model/logged_track.h"
#include "planner/model/plan.h"
#include "planner/model/site/floor.h"
#include "planner/review/alignment.h"

namespace canopy {

/// A logged track beside the part of the plan that it follows.
struct ReviewedTrack {
    LoggedTrack logged;
    Alignment alignment;
    int firstSortie = 0;
    int lastSortie = 0;
    /// When that part begins and ends, on the plan's clock.
    double setsOut = 0;
    double arrives = 0;
    double seconds = 0; ///< What it really took. A long idle time before or after it does not count.
    /// In metres from the stretch of the plan that it was on: the most, and where that was; and what 95% of
    /// the driving kept within.
    double farthestStray = 0;
    Position strayedAt{};
    double usualStray = 0;
};

/// What really came of a plan for a site.
struct Review {
    std::vector<ReviewedTrack> tracks;
    std::shared_ptr<const Floor> floor;
    SampleSet missed; ///< Of the coverable floor.

    double missedArea() const { return static_cast<double>(missed.count()) * floor->mesh().sampleArea(); }
    double percentCovered() const;
    const ReviewedTrack& trackThatStrayedMost() const
    {
        return *std::ranges::max_element(tracks, {}, &ReviewedTrack::farthestStray);
    }
};

/// There must be at least one track. Throws `Interrupted` if the deadline passes.
Review reviewOf(const Plan& plan, LoggedTracks tracks, const Deadline& deadline = {});

} // namespace canopy
