#pragma once

#include "planner/base/deadline.h"
#include "planner/model/problem.h"
#include "planner/model/punctuality.h"
#include "planner/model/routes.h"

namespace canopy {

/// Routes on a site, which have no waits, with those that keep their robots apart.
///
/// Their crossings are taken in order of time. At each where two robots may meet, the one that loses less by
/// it waits before it enters. Unlike scheduling robot after robot, this costs next to nothing where routes
/// nearly fit each other already. It makes no detours, and so may find nothing.
///
/// `wishes` are by robot and sortie, and may be empty: no sortie leaves before its own.
std::optional<SiteRoutes> withYielding(const Problem& site, const SiteRoutes& routes,
                                       const Punctuality& punctuality,
                                       const std::vector<std::vector<double>>& wishes,
                                       const Deadline& deadline);

/// The same for robots that share a dock, and so cannot wait on it. In the given order, each puts off its
/// whole route until that fits in with those before it.
std::optional<SiteRoutes> withStartsInTurn(const Problem& site, const SiteRoutes& routes,
                                           const Punctuality& punctuality, const std::vector<int>& order,
                                           const Deadline& deadline);

} // namespace canopy
