// A program that uses the installed library. It plans the map that it is given, and then a grid of its own.
#include <canopy/canopy.h>

#include <iostream>

int main(int argc, char** argv)
{
    try {
        const canopy::Job job = canopy::load(argc > 1 ? argv[1] : "office.json");
        const canopy::Plan plan = canopy::solve(job, {{"iterations", 50}, {"collision-free", true}});
        std::cout << plan.summary();
        if (canopy::check(plan) || !plan.isCollisionFree())
            return 1;

        const canopy::Job corridor =
            canopy::loadGrid({4, 1, {1, 1, 1, 1}}, {{"robot", "0,0"}, {"robot", "3,0"}});
        std::cout << "corridor: " << canopy::solve(corridor, {{"time-limit", 0.5}}).coverageTime() << '\n';
        canopy::solve(corridor, {{"drift", "80%"}});
    } catch (const canopy::InputError& error) {
        std::cout << error.message().code << ": " << error.what() << '\n';
    }
}
