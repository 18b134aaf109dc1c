#pragma once

#include "planner/io/readers/import.h"
#include "planner/io/writers/export.h"
#include "planner/solve/options.h"
#include "planner/solve/replan.h"

#include <set>

namespace canopy::cli {

enum ExitStatus { Done = 0, Failed = 1, BadInput = 2, CannotWrite = 3 };

/// Everything that the command line can say. Each command reads its own part.
struct Arguments {
    std::vector<std::string> inputs;
    std::string output;
    Options solve;
    ImportOptions import;
    ExportOptions exporting;
    std::vector<std::string> methods;
    std::string format;
    std::vector<int> robotCounts; ///< For `compare`.
    std::optional<double> moment; ///< These four are for `replan`.
    std::vector<std::string> tracks;
    Losses losses;
    std::string changedMap;
    std::set<std::string> givenOptions; ///< By their long names, such as "--alpha".
    bool passages = false;              ///< `model` is to give the relaxation over passages.
    bool writesShapes = false;          ///< `import` is to write GeoJSON.
};

/// These throw `InputError`, `WriteError` or `NoPlanError`.
ExitStatus planCommand(const Arguments& arguments);
ExitStatus replanCommand(const Arguments& arguments);
ExitStatus reviewCommand(const Arguments& arguments);
ExitStatus modelCommand(const Arguments& arguments);
ExitStatus compareCommand(const Arguments& arguments);
ExitStatus checkCommand(const Arguments& arguments);
ExitStatus importCommand(const Arguments& arguments);
ExitStatus exportCommand(const Arguments& arguments);

} // namespace canopy::cli
