#pragma once

#include "planner/model/map.h"
#include "planner/model/site/sample_set.h"

namespace canopy {

inline constexpr double kFewestSamplesPerToolWidth = 7;

/// The mesh of a site's `Floor`. Throws `InputError` if the site is too large for its tool.
Mesh meshFor(const Map& site);

/// A site's ground on a mesh, with all its layers taken into account. No sample is in two of these.
struct GroundSamples {
    SampleSet required;
    SampleSet passable;
    SampleSet keptOut;
};

/// For the site's own mesh.
GroundSamples sampleGround(const Map& site, const Mesh& mesh);

} // namespace canopy
