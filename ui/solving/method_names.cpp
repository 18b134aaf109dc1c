#include "ui/solving/method_names.h"

#include "planner/io/writers/stage_names.h"

#include <QStringList>

namespace canopy {

std::vector<MethodInfo> MethodNames::offered()
{
    std::vector<MethodInfo> methods;
    std::ranges::remove_copy(kMethods, std::back_inserter(methods), Method::Search, &MethodInfo::method);
    return methods;
}

MethodNames::Names MethodNames::of(Method method)
{
    const std::array<Names, kMethods.size()> names{{
        {tr("Automatic"), tr("Automatic (best plans)"),
         tr("Pick this for real work. It gives the fastest plans, and takes every setting.")},
        {tr("Local search"), tr("Local search"),
         tr("Trades ground between the robots, and refines their paths.")},
        {tr("MIP"), tr("MIP (whole model)"),
         tr("The paper's model with nothing removed. Pick it to prove the best tree cover of a small map.")},
        {tr("MIP-PRH"), tr("MIP-PRH (parabolic removal)"),
         tr("Each robot leaves the cells behind another robot to that one, and CBC solves the rest. Pick it "
            "for open ground.")},
        {tr("MIP-SRH"), tr("MIP-SRH (subgraph removal)"),
         tr("Each robot leaves far cells to robots that are nearer to them, and CBC solves the rest. Pick it "
            "for rooms and mazes.")},
        {tr("MIP-auto"), tr("MIP-auto (best of six removals)"),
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
    const StageWords words = wordsForStage(token.toStdString());
    return {QString::fromStdString(words.brief), QString::fromStdString(words.activity),
            QString::fromStdString(words.finder)};
}

} // namespace canopy
