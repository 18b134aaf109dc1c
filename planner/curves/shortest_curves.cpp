#include "planner/curves/shortest_curves.h"

#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>

namespace canopy {
namespace {

using Dubins = ompl::base::DubinsStateSpace;
using ReedsShepp = ompl::base::ReedsSheppStateSpace;

/// A Dubins path points to an array of its pieces' kinds until OMPL 1.6, and to a vector of them from 1.7.
template <typename Kinds>
auto kindOfPiece(const Kinds* kinds, int piece)
{
    if constexpr (std::is_enum_v<Kinds>)
        return kinds[piece];
    else
        return (*kinds)[piece];
}

/// The one place that calls OMPL: a space with a radius of 1, and two states in it. One serves one thread.
template <typename Space>
struct OmplQuestion {
    std::shared_ptr<Space> space = std::make_shared<Space>();
    ompl::base::ScopedState<Space> from{space};
    ompl::base::ScopedState<Space> to{space};

    void pose(const Pose& begins, const Pose& ends, double radius)
    {
        from->setXY(0, 0);
        from->setYaw(begins.heading);
        to->setXY((ends.at.x - begins.at.x) / radius, (ends.at.y - begins.at.y) / radius);
        to->setYaw(ends.heading);
    }
};

/// In radians. OMPL rounds a first arc of under a quarter of this to none. On a long curve, version 1.5 then
/// fails its own assertion and ends the program.
constexpr double kRoundedArc = 2e-6;

/// Whether the vehicle heads almost exactly along a tangent to one of the turning circles at its goal.
bool hasNoFirstArc(const Pose& from, const Pose& to, double radius)
{
    const Position facing = from.facing();
    const Position left = radius * unitVector(to.heading + std::numbers::pi / 2);
    return std::ranges::any_of(std::array{1, -1}, [&](int side) {
        const Position centre = to.at + side * left - from.at;
        return std::abs(cross(facing, centre) - side * radius) < kRoundedArc * std::abs(dot(facing, centre));
    });
}

} // namespace

Curve shortestForwards(Pose from, const Pose& to, double radius)
{
    constexpr int kMostNudges = 4;
    for (int nudges = 0; nudges < kMostNudges && hasNoFirstArc(from, to, radius); ++nudges)
        from.heading += 3 * kRoundedArc;
    thread_local OmplQuestion<Dubins> question;
    question.pose(from, to, radius);
    const auto path = question.space->dubins(question.from.get(), question.to.get());
    Curve curve{radius};
    for (int piece = 0; piece < 3; ++piece)
        curve.pieces.at(piece) = {kindOfPiece(path.type_, piece) == Dubins::DUBINS_LEFT    ? 1
                                  : kindOfPiece(path.type_, piece) == Dubins::DUBINS_RIGHT ? -1
                                                                                           : 0,
                                  radius * path.length_[piece]};
    return curve;
}

Curve shortestWithReversing(const Pose& from, const Pose& to, double radius)
{
    thread_local OmplQuestion<ReedsShepp> question;
    question.pose(from, to, radius);
    const ReedsShepp::ReedsSheppPath path =
        question.space->reedsShepp(question.from.get(), question.to.get());
    Curve curve{radius};
    for (int piece = 0; piece < sizeOf(curve.pieces) && path.type_[piece] != ReedsShepp::RS_NOP; ++piece)
        curve.pieces.at(piece) = {path.type_[piece] == ReedsShepp::RS_LEFT    ? 1
                                  : path.type_[piece] == ReedsShepp::RS_RIGHT ? -1
                                                                              : 0,
                                  radius * path.length_[piece]};
    return curve;
}

} // namespace canopy
