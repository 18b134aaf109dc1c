#include "planner/model/site/motion.h"

namespace canopy {

double Motion::turnsAt(Position in, Position out, Position /*corner*/) const
{
    return in == Position() || out == Position() ? 0 : quarterTurns(in, out);
}

double Motion::turnsAlong(const Polyline& line, std::optional<Position> before,
                          std::optional<Position> after) const
{
    double turns = 0;
    for (int i = 1; i < sizeOf(line); ++i) {
        turns += before ? turnsAt(*before, line[i] - line[i - 1], line[i - 1]) : 0;
        turns += turnsBetween(line[i - 1], line[i]);
        before = line[i] - line[i - 1];
    }
    return turns + (before && after ? turnsAt(*before, *after, line.back()) : 0);
}

} // namespace canopy
