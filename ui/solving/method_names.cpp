#include "ui/solving/method_names.h"

#include <QStringList>

namespace canopy {

MethodNames::Names MethodNames::of(Method method)
{
    const std::array<Names, kMethods.size()> names{{
        {tr("Automatic"), tr("Automatic (best plans)"),
         tr("Pick this for real work. It gives the fastest plans, and takes every setting.")},
        {tr("Local search"), tr("Local search"),
         tr("Trades ground between the robots, and refines their paths. At present, Automatic does the "
            "same.")},
        {tr("MIP"), tr("MIP (whole model)"),
         tr("The paper's model with nothing removed. Pick it to prove the best tree cover of a small map.")},
        {tr("MIP-PRH"), tr("MIP-PRH (parabolic removal)"),
         tr("Each robot leaves the cells behind another robot to that one, and CBC solves the rest. Pick it "
            "for open ground.")},
        {tr("MIP-SRH"), tr("MIP-SRH (subgraph removal)"),
         tr("Each robot leaves far cells to robots that are nearer to them, and CBC solves the rest. Pick it "
            "for rooms and mazes.")},
        {tr("MIP, tuned"), tr("MIP (best of six removals)"),
         tr("Tries three settings each of PRH and SRH, and goes on with the best. Pick it if you do not want "
            "to choose.")},
        {tr("MFC"), tr("MFC (forest baseline)"),
         tr("An earlier method that cuts a spanning forest into trees. Pick it only to compare with.")},
        {tr("MSTC*"), tr("MSTC* (circuit baseline)"),
         tr("An earlier method that cuts one long circuit into stretches. Pick it only to compare with.")},
    }};
    return names.at(static_cast<int>(method));
}

MethodNames::StageNames MethodNames::ofStage(const QString& token)
{
    const std::map<QString, StageNames> names{
        {"first-plan", {tr("first plan"), tr("Growing a first plan"), tr("a quick first attempt")}},
        {"floor", {tr("floor"), tr("Measuring the floor"), {}}},
        {"lanes", {tr("lanes"), tr("Laying laps and lanes"), {}}},
        {"division", {tr("dividing"), tr("Giving each robot its own ground"), tr("dividing the ground")}},
        {"tours", {tr("tours"), tr("Improving each robot's tour"), tr("improving each robot's tour")}},
        {"trading",
         {tr("trading"), tr("Trading lanes along the borders"),
          tr("better tours, and trading along the borders")}},
        {"search", {tr("trading cells"), tr("Trading cells between robots"), tr("local search")}},
        {"turns", {tr("straightening"), tr("Straightening lanes"), tr("local search")}},
        {"refinement", {tr("refining"), tr("Refining paths"), tr("local search")}},
        {"draft", {tr("drafting"), tr("Drafting the routes"), tr("local search")}},
        {"sorties", {tr("refining"), tr("Fitting the routes to the fleet"), tr("local search")}},
        {"removal", {tr("removal"), tr("Removing unlikely cells"), {}}},
        {"warm-start",
         {tr("warm start"), tr("Finding a start for CBC"), tr("the warm start; CBC found nothing faster")}},
        {"cbc-windows",
         {tr("CBC, in windows"), tr("CBC is solving one part at a time"),
          tr("CBC, one window of the model at a time")}},
        {"cbc", {tr("CBC, whole"), tr("CBC is solving the whole model"), tr("CBC, on the whole model")}},
        {"mfc", {tr("MFC"), tr("Cutting a forest"), tr("MFC")}},
        {"mstc-star", {tr("MSTC*"), tr("Cutting one circuit"), tr("MSTC*")}},
        {"scheduling",
         {tr("scheduling"), tr("Scheduling waits"), tr("adding waits and detours to the best plan")}},
        {"partition",
         {tr("separating"), tr("Giving each robot its own ground"), tr("giving each robot its own ground")}}};
    return names.contains(token) ? names.at(token) : StageNames{token, token, token};
}

QStringList MethodNames::warmStarts()
{
    return {tr("local search"), tr("the paper's trees"), tr("nothing")};
}

} // namespace canopy
