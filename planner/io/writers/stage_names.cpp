#include "planner/io/writers/stage_names.h"

#include <map>

namespace canopy {

StageWords wordsForStage(const std::string& token)
{
    static const std::map<std::string, StageWords> names{
        {"first-plan", {"first plan", "Growing a first plan", "a quick first attempt"}},
        {"floor", {"floor", "Measuring the floor", {}}},
        {"lanes", {"lanes", "Laying laps and lanes", {}}},
        {"division", {"dividing", "Giving each robot its own ground", "dividing the ground"}},
        {"tours", {"tours", "Improving each robot's tour", "improving each robot's tour"}},
        {"trading",
         {"trading", "Trading lanes along the borders", "better tours, and trading along the borders"}},
        {"search", {"trading cells", "Trading cells between robots", "local search"}},
        {"turns", {"straightening", "Straightening lanes", "local search"}},
        {"refinement", {"refining", "Refining paths", "local search"}},
        {"draft", {"drafting", "Drafting the routes", "local search"}},
        {"sorties", {"refining", "Fitting the routes to the fleet", "local search"}},
        {"removal", {"removal", "Removing unlikely cells", {}}},
        {"warm-start", {"warm start", "Finding a start for CBC", "the warm start; CBC found nothing faster"}},
        {"cbc-windows",
         {"CBC, in windows", "CBC is solving one part at a time", "CBC, one window of the model at a time"}},
        {"cbc", {"CBC, whole", "CBC is solving the whole model", "CBC, on the whole model"}},
        {"machines",
         {"sharing out", "Sharing the ground among the machines", "sharing the ground among the machines"}},
        {"mfc", {"MFC", "Cutting a forest", "MFC"}},
        {"mstc-star", {"MSTC*", "Cutting one circuit", "MSTC*"}},
        {"scheduling",
         {"scheduling", "Keeping the robots apart", "fitting the robots' routes to each other"}},
        {"earlier-plan", {"earlier plan", "The earlier plan", "going on with the earlier plan"}},
        {"start",
         {"start", "Taking up the plan to start from",
          "the plan that it started from; nothing faster was found"}},
        {"outside", {"outside", "Running another planner", "another planner, and timed by Canopy"}},
        {"smaller-team", {"smaller team", "Trying a smaller team", "planning for a smaller team"}},
        {"partition",
         {"separating", "Giving each robot its own ground", "giving each robot its own ground"}}};
    return names.contains(token) ? names.at(token) : StageWords{token, token, token};
}

} // namespace canopy
