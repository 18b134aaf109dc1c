#pragma once

#include "planner/base/random.h"
#include "planner/model/validation.h"
#include "planner/solve/solve.h"
#include "tests/support/suite.h"

namespace canopy {

/// Rows of cells with '/' between them: '#' is blocked, a digit is a weight, and a letter is a robot.
Map cellMap(const QString& picture);
/// The same with a character for each sub-cell, and fixed starts.
Map subcellMap(const QString& picture);

struct RandomMapShape {
    int longestSide = 6; ///< In cells.
    int mostRobots = 4;
    bool ragged = false; ///< With partly blocked cells and odd sides.
};
/// Obstacles, often weights and walls, sometimes several regions and robots in one cell.
Map randomMap(Random& random, const RandomMapShape& shape);

/// Options that repeat exactly, and take a moment.
Options quickOptions(Method method, int iterations = 300);
/// A plan of these routes that claims nothing but what follows from them.
Plan planOf(const GridProblem& problem, GridRoutes routes, double turnTime = 0);

/// What is wrong with a plan or went wrong in making it, or else "valid".
QString faultOf(const Plan& plan);

/// A row of the public benchmark's reference.csv.
struct Reference {
    QString name;
    QMap<QString, double> values;

    Map map() const;
};
/// The ten instances of the paper.
std::vector<Reference> paperInstances();

} // namespace canopy
