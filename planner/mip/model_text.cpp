#include "planner/mip/model_text.h"

#include <fmt/format.h>

#include <array>

namespace canopy {
namespace {

using Domain = LinearModel::Domain;

/// Some readers stop at 255 characters a line.
constexpr int kTermsPerLine = 4;

} // namespace

std::string lpText(const LinearModel& model)
{
    constexpr std::array kSenses{"<=", "=", ">="};
    const auto& variables = model.variables();
    std::string objective;
    for (const auto& variable : variables)
        if (variable.cost != 0)
            objective +=
                (objective.empty() ? "" : "\n + ") +
                (variable.cost == 1 ? variable.name : fmt::format("{} {}", variable.cost, variable.name));
    std::string text = fmt::format("\\ {}\nMinimize\n objective: {}\nSubject To\n", model.title, objective);
    for (const auto& row : model.rows()) {
        text += fmt::format(" {}:", row.name);
        int written = 0;
        for (const auto& [variable, coefficient] : model.terms(row)) {
            text += written > 0 && written % kTermsPerLine == 0 ? "\n  " : " ";
            text += coefficient < 0 ? "- " : "+ ";
            if (std::abs(coefficient) != 1)
                text += fmt::format("{} ", std::abs(coefficient));
            text += variables[variable].name;
            ++written;
        }
        if (written == 0)
            text += fmt::format(" 0 {}", variables.front().name);
        text += fmt::format(" {} {}\n", kSenses[static_cast<int>(row.sense)], row.constant);
    }
    for (const Domain domain : {Domain::Integer, Domain::Binary}) {
        const char* heading = domain == Domain::Integer ? "Generals\n" : "Binaries\n";
        for (const auto& variable : variables)
            if (variable.domain == domain)
                text += fmt::format("{} {}\n", std::exchange(heading, ""), variable.name);
    }
    return text + "End\n";
}

std::string mpsText(const LinearModel& model)
{
    constexpr std::array kSenses{'L', 'E', 'G'};
    const auto& variables = model.variables();
    std::string text = "NAME tree_cover FREE\nROWS\n N objective\n";
    std::vector<std::vector<std::pair<const std::string*, double>>> columns(variables.size());
    for (const auto& row : model.rows()) {
        text += fmt::format(" {} {}\n", kSenses[static_cast<int>(row.sense)], row.name);
        for (const auto& [variable, coefficient] : model.terms(row))
            columns[variable].emplace_back(&row.name, coefficient);
    }
    text += "COLUMNS\n";
    bool integers = false;
    const auto mark = [&](bool wanted) {
        if (std::exchange(integers, wanted) != wanted)
            text += fmt::format(" MARKER 'MARKER' '{}'\n", wanted ? "INTORG" : "INTEND");
    };
    for (int variable = 0; variable < sizeOf(variables); ++variable) {
        mark(variables[variable].domain != Domain::Continuous);
        if (variables[variable].cost != 0)
            text += fmt::format(" {} objective {}\n", variables[variable].name, variables[variable].cost);
        for (const auto& [row, coefficient] : columns[variable])
            text += fmt::format(" {} {} {}\n", variables[variable].name, *row, coefficient);
    }
    mark(false);
    text += "RHS\n";
    for (const auto& row : model.rows())
        if (row.constant != 0)
            text += fmt::format(" rhs {} {}\n", row.name, row.constant);
    text += "BOUNDS\n";
    for (const auto& variable : variables) {
        if (variable.domain == Domain::Binary)
            text += fmt::format(" UP bound {} 1\n", variable.name);
        else if (variable.domain == Domain::Integer)
            text += fmt::format(" PL bound {}\n", variable.name);
    }
    return text + "ENDATA\n";
}

} // namespace canopy
