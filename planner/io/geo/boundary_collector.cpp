#include "planner/io/geo/boundary_collector.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {

void BoundaryCollector::countCorners(int count)
{
    if ((m_corners += count) > limits::kCorners)
        throw InputError(fmt::format("the file has too many corners: the limit is {}", limits::kCorners));
}

void BoundaryCollector::add(Kind kind, Boundary shape)
{
    const auto [list, word] = kind == Kind::Polygon ? std::pair(&m_found.polygons, "polygon")
                              : kind == Kind::Line  ? std::pair(&m_found.lines, "line")
                                                    : std::pair(&m_found.points, "point");
    // A file in an old code page must not put broken UTF-8 into the files that Canopy writes.
    shape.name = QString::fromStdString(shape.name).toStdString();
    shape.label = fmt::format("{} {}{}", word, list->size(),
                              shape.name.empty() ? "" : " (" + excerpt(shape.name) + ")");
    list->push_back(std::move(shape));
}

Boundaries BoundaryCollector::finish()
{
    if (isEmpty())
        throw InputError(
            fmt::format("the file holds no polygon{}", m_shapeless > 0 ? " that can be read" : ""));
    if (m_shapeless > 0)
        m_found.notes.push_back(Message::warning(
            "shapes-skipped", "{} feature(s) without a readable shape were skipped", m_shapeless));
    return std::move(m_found);
}

} // namespace canopy
