#pragma once

#include "planner/bounds/passage_prices.h"
#include "planner/bounds/subtours.h"

#include <unordered_map>

namespace canopy {

/// The sub-cells from `first` up to but not including `end`, on the map or off it.
struct Tile {
    Subcell first;
    Subcell end;

    bool contains(Subcell at) const
    {
        return at.x >= first.x && at.y >= first.y && at.x < end.x && at.y < end.y;
    }
};

/// The part of the `PassageRelaxation` that lies within one tile. The links that leave the tile have no rows:
/// their prices stand in for the rest of the map.
class TileModel {
public:
    enum class Purpose {
        Pricing,    ///< A linear program, whose dual values improve the prices.
        Tightening, ///< An integer program for one region, which also holds if robots stay on their starts.
        Writing,    ///< A linear program with names, in the map's units of time.
    };

    /// `region` matters only for tightening.
    TileModel(const PassagePrices& prices, const Tile& tile, Purpose purpose, int region = 0);

    /// Its first variables are the passages. Its first rows are those of the links, two each, and its last
    /// those of the cuts.
    const LinearModel& linear() const { return m_model; }
    const std::vector<Passage>& passages() const { return m_passages; }
    const std::vector<int>& links() const { return m_links; }
    /// The indices of the known cuts that lie within the tile. The passages' costs are not net of their
    /// prices.
    const std::vector<int>& cuts() const { return m_cuts; }
    /// How much of the objective the present prices account for already.
    double accountedFor() const { return m_accountedFor; }

    SubtourFinder subtours() const;

private:
    struct LinkRows {
        LinearModel::Terms balance;
        LinearModel::Terms noBounce;
    };

    bool holds(Place place) const;
    std::string name(const char* kind, Place place, std::string_view sides) const;
    int addVariable(std::string name, double cost);
    int addPassage(Passage passage, double cost);
    void addLinkRows();
    void addCutRows();

    const PassagePrices& m_prices;
    const GridRoadmap& m_roadmap;
    Tile m_tile;
    Purpose m_purpose;
    int m_region;
    LinearModel m_model;
    std::vector<Passage> m_passages;
    std::vector<int> m_links;
    std::unordered_map<int, LinkRows> m_linkRows;
    std::vector<int> m_cuts;
    double m_accountedFor = 0;
};

} // namespace canopy
