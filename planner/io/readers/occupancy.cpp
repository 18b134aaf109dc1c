#include "planner/io/readers/occupancy.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace canopy {
namespace {

/// In pixels. A disc may graze an obstacle by rounding, but even a point robot keeps off pixel borders.
constexpr double kGraze = 1e-6;
constexpr double kSmallestRadius = 0.05;

class Coarsener {
public:
    Coarsener(const Occupancy& image, double size, double radius, Position corner)
        : m_image(image), m_corner(corner), m_size(size),
          m_radius(std::max(radius, kSmallestRadius) - kGraze), m_terrain(makeTerrain(image, size, corner))
    {
    }

    Map run()
    {
        forEachSubcell([&](Subcell at) { m_terrain.setFree(at, isClear(at, at)); });
        closeBadSteps();
        SourceArea source{static_cast<double>(std::count(m_image.blocked.begin(), m_image.blocked.end(), 0)) /
                          (m_size * m_size)};
        forEachSubcell([&](Subcell at) {
            if (const double share = m_terrain.isFree(at) ? std::round(freeShare(at) * 1e3) / 1e3 : 1;
                share < 1)
                source.partlyFree[at] = share;
        });
        Map map{"", std::move(m_terrain)};
        map.grid()->source = std::move(source);
        return map;
    }

private:
    static Terrain makeTerrain(const Occupancy& image, double size, Position corner)
    {
        const auto across = [&](double pixels) { return std::llround(std::clamp(pixels / size, 1.0, 1e15)); };
        const auto columns = across(image.width - corner.x);
        const auto rows = across(image.height - corner.y);
        checkTerrainSize(columns, rows);
        return {static_cast<int>(columns), static_cast<int>(rows)};
    }

    template <typename Visit>
    void forEachSubcell(const Visit& visit) const
    {
        for (int y = 0; y < m_terrain.subcellHeight(); ++y)
            for (int x = 0; x < m_terrain.subcellWidth(); ++x)
                visit(Subcell{x, y});
    }

    Position centre(Subcell at) const
    {
        return m_corner + Position{(at.x + 0.5) * m_size, (m_terrain.subcellHeight() - at.y - 0.5) * m_size};
    }
    const std::uint8_t* row(int y) const
    {
        return &m_image.blocked[static_cast<std::size_t>(y) * m_image.width];
    }

    /// Whether the disc can drive from one sub-cell to another that lies east or south of it.
    bool isClear(Subcell from, Subcell to) const
    {
        const double left = centre(from).x;
        const double right = centre(to).x;
        const double top = centre(from).y;
        const double bottom = centre(to).y;
        if (left < m_radius || bottom < m_radius || right + m_radius >= m_image.width ||
            top + m_radius >= m_image.height)
            return false;
        for (int y = static_cast<int>(bottom - m_radius); y <= static_cast<int>(top + m_radius); ++y) {
            const double apart = std::max({0.0, y - top, bottom - (y + 1)});
            const double reach = std::sqrt(std::max(0.0, m_radius * m_radius - apart * apart));
            const int first = static_cast<int>(left - reach);
            if (std::memchr(row(y) + first, 1, static_cast<int>(right + reach) - first + 1) != nullptr)
                return false;
        }
        return true;
    }

    bool isBadStep(Subcell from, Heading heading) const
    {
        const Subcell to = neighbour(from, heading);
        return m_terrain.isFree(from) && m_terrain.canStep(from, heading) &&
               !isClear(std::min(from, to), std::max(from, to));
    }

    void closeBadSteps()
    {
        const auto badSteps = [&](Subcell at) {
            return std::count_if(kHeadings.begin(), kHeadings.end(),
                                 [&](Heading heading) { return isBadStep(at, heading); });
        };
        forEachSubcell([&](Subcell at) {
            for (const Heading heading : {East, South}) {
                if (!isBadStep(at, heading))
                    continue;
                const Subcell to = neighbour(at, heading);
                const Subcell beside = heading == East ? Subcell{at.x, at.y ^ 1} : Subcell{at.x ^ 1, at.y};
                const bool besideIsOpen = m_terrain.isFree(beside) && m_terrain.canStep(beside, heading) &&
                                          !isBadStep(beside, heading);
                if (cellOf(at) != cellOf(to) && !besideIsOpen)
                    m_terrain.setWall(cellOf(at), heading, true);
                else
                    m_terrain.setFree(std::pair(badSteps(at), -freeShare(at)) >
                                              std::pair(badSteps(to), -freeShare(to))
                                          ? at
                                          : to,
                                      false);
            }
        });
    }

    double freeShare(Subcell at) const
    {
        const double left = centre(at).x - m_size / 2;
        const double bottom = centre(at).y - m_size / 2;
        const auto overlap = [&](int pixel, double from) {
            return std::min(pixel + 1.0, from + m_size) - std::max<double>(pixel, from);
        };
        double area = 0;
        for (int y = std::max(0, static_cast<int>(bottom));
             y < std::min<double>(m_image.height, bottom + m_size); ++y)
            for (int x = std::max(0, static_cast<int>(left));
                 x < std::min<double>(m_image.width, left + m_size); ++x)
                area += row(y)[x] == 0 ? overlap(x, left) * overlap(y, bottom) : 0;
        return area / (m_size * m_size);
    }

    const Occupancy& m_image;
    Position m_corner;
    double m_size;
    double m_radius;
    Terrain m_terrain;
};

} // namespace

Map coarsen(const Occupancy& image, double subcellSize, double radius, Position corner)
{
    return Coarsener(image, subcellSize, radius, corner).run();
}

} // namespace canopy
