#pragma once

#include "planner/model/map.h"
#include "planner/model/site/capsule.h"
#include "planner/model/site/shapes.h"

namespace canopy {

/// What robots can do about a point of a site.
enum class FloorKind : std::uint8_t {
    None,      ///< An obstacle, or unknown space.
    KeptOut,   ///< The user has closed it.
    Passable,  ///< Floor that need not be covered.
    Tight,     ///< No robot fits near enough for its tool to reach it.
    CutOff,    ///< A robot could sweep it, but none can get there.
    Coverable, ///< Some robot can sweep it.
};
inline constexpr int kFloorKinds = 6;
inline constexpr double kFewestSamplesPerToolWidth = 7;

/// A site's floor as its robots see it: where their centres may be, and what their tools can reach from
/// there.
///
/// Areas are measured on a square lattice of samples, at least seven to the tool's width. Points are local
/// (see `Clearance`). It is immutable, and holds no reference to the map.
class Floor {
public:
    /// Without robots, it assumes one in the largest part of the site. Throws `InputError` if the site needs
    /// too many samples, and `Interrupted` if the deadline passes.
    explicit Floor(const Map& map, int threads = 1, const Deadline& deadline = {});

    /// Where a robot that has its side margin can be, in the parts of the site that some robot can get to.
    const Shapes& centreSpace() const { return m_centreSpace; }
    double toolWidth() const { return m_toolWidth; }
    /// In square metres.
    double area(FloorKind kind) const { return m_areas[static_cast<int>(kind)]; }

    int columns() const { return m_columns; }
    int rows() const { return m_rows; }
    int sampleCount() const { return sizeOf(m_kinds); }
    double spacing() const { return m_spacing; }
    double sampleArea() const { return m_spacing * m_spacing; }
    FloorKind kind(int sample) const { return m_kinds[sample]; }
    /// Samples are numbered row by row from the bottom left.
    Position positionOf(int sample) const
    {
        const int row = sample / m_columns;
        return m_corner + m_spacing * Position{sample % m_columns + 0.5, row + 0.5};
    }
    /// The sample nearest to a point, or −1 outside the lattice.
    int sampleAt(Position point) const
    {
        const Position at = 1 / m_spacing * (point - m_corner);
        return at.x >= 0 && at.y >= 0 && at.x < m_columns && at.y < m_rows
                   ? static_cast<int>(at.y) * m_columns + static_cast<int>(at.x)
                   : -1;
    }

    /// Calls `visit(sample)` for each sample that the tool passes over on a straight drive, floor or not.
    template <typename Visit>
    void forEachSampleUnder(Position from, Position to, const Visit& visit) const
    {
        const Capsule tool(inSamples(from), inSamples(to),
                           m_toolWidth / 2 / m_spacing * (1 + kRelativeTolerance));
        for (int row = firstFrom(tool.bottom()); row <= std::min(m_rows - 1.0, tool.top()); ++row)
            if (const Capsule::Span span = tool.spanAt(row); span.low <= span.high)
                forEachSampleInRow(row, span.low, span.high, visit);
    }

private:
    /// In these units, the sample in a column and a row lies at exactly those numbers.
    Position inSamples(Position point) const
    {
        return 1 / m_spacing * (point - m_corner) - Position{0.5, 0.5};
    }
    static int firstFrom(double value) { return static_cast<int>(std::ceil(std::max(0.0, value))); }

    template <typename Visit>
    void forEachSampleInRow(int row, double low, double high, const Visit& visit) const
    {
        const auto last = static_cast<int>(std::floor(std::clamp(high, -1.0, m_columns - 1.0)));
        for (int column = firstFrom(low); column <= last; ++column)
            visit(row * m_columns + column);
    }

    void laySamples(const Map& map);
    /// Gives this kind to all floor that the tool reaches from within a shape.
    void markWithinReach(const Shape& shape, FloorKind kind);

    double m_toolWidth;
    Shapes m_centreSpace;
    Position m_corner;
    double m_spacing = 0;
    int m_columns = 0;
    int m_rows = 0;
    std::vector<FloorKind> m_kinds;
    std::array<double, kFloorKinds> m_areas{};
};

/// The arcs of the centre space are straight lines that may be this share of the side margin off.
inline constexpr double kArcToleranceShare = 0.2;

} // namespace canopy
