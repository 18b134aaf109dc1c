#pragma once

#include "planner/base/assertions.h"
#include "planner/base/numbers.h"

#include <span>
#include <string>
#include <vector>

namespace canopy {

/// A mixed integer program as data. It minimises the sum of its variables' costs; all of them are
/// non-negative.
class LinearModel {
public:
    enum class Domain { Binary, Integer, Continuous };
    enum class Sense { AtMost, Equal, AtLeast };

    struct Variable {
        std::string name;
        Domain domain;
        int priority; ///< Lower is branched on sooner.
        double cost = 0;
    };
    struct Term {
        int variable;
        double coefficient;
    };
    using Terms = std::vector<Term>;
    struct Row {
        std::string name;
        Sense sense;
        double constant;
        std::size_t firstTerm;
        std::size_t termCount;
    };

    std::string title;

    int addVariable(std::string name, Domain domain, int priority = 0)
    {
        m_variables.push_back({std::move(name), domain, priority});
        return sizeOf(m_variables) - 1;
    }

    void setCost(int variable, double cost) { m_variables[variable].cost = cost; }
    double objectiveAt(std::span<const double> values) const
    {
        double sum = 0;
        for (int variable = 0; variable < sizeOf(m_variables); ++variable)
            sum += m_variables[variable].cost * values[variable];
        return sum;
    }

    void addRow(std::string name, const Terms& terms, Sense sense, double constant)
    {
        assert(std::isfinite(constant) && std::ranges::all_of(terms, [&](const Term& term) {
                   return term.variable >= 0 && term.variable < sizeOf(m_variables) &&
                          std::isfinite(term.coefficient);
               }));
        m_rows.push_back({std::move(name), sense, constant, m_terms.size(), terms.size()});
        m_terms.insert(m_terms.end(), terms.begin(), terms.end());
    }

    const std::vector<Variable>& variables() const { return m_variables; }
    const std::vector<Row>& rows() const { return m_rows; }
    std::span<const Term> terms(const Row& row) const
    {
        return {m_terms.data() + row.firstTerm, row.termCount};
    }

private:
    std::vector<Variable> m_variables;
    std::vector<Row> m_rows;
    Terms m_terms;
};

} // namespace canopy
