#pragma once

#include "planner/model/map.h"
#include "planner/model/site/sample_set.h"
#include "planner/model/site/tool_shape.h"

namespace canopy {

/// What robots can do about a point of a site's ground.
enum class FloorKind : std::uint8_t {
    KeptOut,   ///< The user has closed it.
    Passable,  ///< Floor that need not be covered.
    Tight,     ///< No robot fits near enough for its tool to reach it.
    CutOff,    ///< A robot could sweep it, but none can get there.
    Coverable, ///< Some robot can sweep it.
};
inline constexpr int kFloorKinds = 5;

/// A site's floor as its robots see it: where their centres may be, and what their tools can reach from
/// there.
///
/// For a mixed team, ground is coverable if any machine can cover it, and the spaces and the tool are the
/// smallest's.
///
/// Areas are measured on a mesh with at least seven samples to the tool's width. On a scan it is lined up
/// with the pixels. On shapes it lies at a slant to them, so that no gap between two lanes can hide between
/// its rows. Points are local (see `Clearance`). It is immutable, and holds no reference to the map.
class Floor {
public:
    /// Without robots, it assumes one in each field, or in the largest part of a scan. Throws `InputError` if
    /// the site is too large for its tool, and `Interrupted` if the deadline passes.
    explicit Floor(const Map& map, int threads = 1, const Deadline& deadline = {});

    /// The same robots with a narrower tool, for laying passes that overlap. Only what is coverable changes.
    Floor forNarrowerTool(double toolWidth, const Deadline& deadline) const;

    /// Where a robot that has its side margin can be, in the parts of the site that some robot can get to,
    /// and in the others.
    const Shapes& centreSpace() const { return m_centreSpace; }
    const Shapes& cutOffSpace() const { return m_cutOffSpace; }
    const ToolShape& tool() const { return m_tool; }
    double toolWidth() const { return m_tool.width; }

    const Mesh& mesh() const { return m_mesh; }
    const SampleSet& samples(FloorKind kind) const { return m_samples[static_cast<int>(kind)]; }
    /// In square metres.
    double area(FloorKind kind) const { return m_areas[static_cast<int>(kind)]; }
    /// For a vehicle that steers: the coverable samples that its tool cannot reach from within any whole
    /// circle that it can drive. They lie in corners, narrow ends and passages.
    const SampleSet& noRoomToTurn() const { return m_noRoomToTurn; }
    /// Of the sample nearest to a point.
    bool is(FloorKind kind, Position point) const;

    /// For measuring a drive of this length in all: a stride between rows that keeps that quick, and is still
    /// exact to about 0.01%.
    int rowStrideFor(double metres) const;

    /// Calls `visit(run)` for the samples that the tool passes over on a straight drive, floor or not.
    template <typename Visit>
    void forEachRunUnder(Position from, Position to, const Visit& visit, int rowStride = 1) const
    {
        m_tool.forEachRunUnder(m_mesh, from, to, visit, rowStride);
    }

private:
    /// For robots that are all one machine.
    Floor(const Map& map, const Mesh& mesh, int threads, const Deadline& deadline);
    static Floor ofAllMachines(const Map& map, int threads, const Deadline& deadline);
    void measureAreas();

    /// The samples that the tool reaches from within some shapes, with any heading.
    SampleSet reachFrom(const Shapes& space, const Deadline& deadline) const;

    ToolShape m_tool;
    Shapes m_centreSpace;
    Shapes m_cutOffSpace;
    Mesh m_mesh;
    std::array<SampleSet, kFloorKinds> m_samples;
    std::array<double, kFloorKinds> m_areas{};
    SampleSet m_noRoomToTurn;
};

/// The arcs of the centre space are straight lines that may be this share of the side margin off.
inline constexpr double kArcToleranceShare = 0.2;

/// Whether one of a site's robots stands in a shape of the centre space, or so close that it can drive
/// straight there.
bool isEntered(const Shape& space, const Map& map);

} // namespace canopy
