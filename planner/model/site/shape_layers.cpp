#include "planner/model/site/shape_layers.h"

#include <atomic>
#include <mutex>
#include <span>

namespace canopy {
namespace {

std::vector<EdgeTree::Edge> edgesOfLines(const std::vector<Polyline>& lines)
{
    std::vector<EdgeTree::Edge> edges;
    for (const Polyline& line : lines)
        for (int i = line.size() > 1 ? 1 : 0; i < sizeOf(line); ++i)
            edges.emplace_back(line[std::max(0, i - 1)], line[i]);
    return edges;
}

template <typename Layer>
class Lazy {
public:
    template <typename Make>
    const Layer& get(const Make& make)
    {
        if (!m_isMade) {
            const std::scoped_lock lock(m_mutex);
            if (!m_isMade)
                m_layer = make();
            m_isMade = true;
        }
        return m_layer;
    }

private:
    std::mutex m_mutex;
    std::atomic<bool> m_isMade = false;
    Layer m_layer;
};
using LazyLayer = Lazy<ShapeLayer>;

Shapes holesOf(const Shapes& areas)
{
    Shapes holes;
    for (const Shape& area : areas)
        for (const Ring& hole : std::span(area).subspan(1))
            holes.push_back({hole});
    return uniteAll(holes);
}

/// The areas as one, without the slits between them. A hole in one of them stays, however thin it is.
Shapes joinedWithoutSlits(const Shapes& areas)
{
    Shapes united = uniteAll(areas);
    if (areas.size() <= 1)
        return united;
    // A hole that another area fills leaves slivers of rounding, which are no obstacles.
    constexpr double kThinnestHole = 1e-3;
    Shapes holes = subtractShapes(holesOf(areas), united);
    std::erase_if(holes, [](const Shape& hole) {
        return offsetShapes({hole}, -kThinnestHole / 2, kThinnestHole).empty();
    });
    return subtractShapes(closeGaps(united, ShapeLayers::kWidestSlit), holes);
}

} // namespace

ShapeLayer::ShapeLayer(Shapes areas, std::vector<Polyline> lines)
    : m_areas(std::move(areas)), m_lines(std::move(lines)), m_rings(EdgeTree::round(m_areas)),
      m_fences(edgesOfLines(m_lines))
{
}

Shapes ShapeLayer::grown(double distance, double tolerance) const
{
    return uniteShapes(m_areas.empty() ? Shapes() : offsetShapes(m_areas, distance, tolerance),
                       shapesRound(m_lines, distance, tolerance));
}

struct ShapeLayers::Content {
    NamedShapes shapes;
    Frame frame;
    std::optional<Box> airspace;
    Overflight overflight;
    std::array<std::shared_ptr<LazyLayer>, kRoleNames.size()> roles{};
    std::shared_ptr<LazyLayer> ground{};
    std::shared_ptr<LazyLayer> toCover = std::make_shared<LazyLayer>();
    std::array<bool, kRoleNames.size()> hasRole{};
    std::shared_ptr<Lazy<SlowGround>> slowGround{};

    std::vector<const NamedShape*> withRole(Role role) const
    {
        std::vector<const NamedShape*> found;
        for (const NamedShape& shape : shapes)
            if (overflight.roleOf(shape) == role && !shape.isEmpty())
                found.push_back(&shape);
        return found;
    }

    /// Each is a proper polygon in local metres, but they may overlap.
    Shapes areasOf(std::initializer_list<Role> wanted) const
    {
        Shapes areas;
        for (const Role role : wanted)
            for (const NamedShape* shape : withRole(role))
                for (const Shape& area :
                     movedShapes(shape->areas, [&](Position at) { return frame.toLocal(at); }))
                    std::ranges::move(repairShape(area), std::back_inserter(areas));
        return areas;
    }
};

ShapeLayers::ShapeLayers(NamedShapes shapes, const Frame& frame, const ShapeLayers* earlier,
                         const std::optional<Box>& airspace, const Overflight& overflight)
{
    Content content{std::move(shapes), frame, airspace, overflight};
    const Content* before =
        earlier != nullptr && earlier->m_content->frame == frame ? earlier->m_content.get() : nullptr;
    const auto isUnchanged = [&](Role role) {
        return before != nullptr &&
               std::ranges::equal(before->withRole(role), content.withRole(role),
                                  [](const NamedShape* a, const NamedShape* b) { return *a == *b; });
    };
    for (int role = 0; role < sizeOf(kRoleNames); ++role) {
        content.roles[role] =
            isUnchanged(static_cast<Role>(role)) ? before->roles[role] : std::make_shared<LazyLayer>();
        content.hasRole[role] = !content.withRole(static_cast<Role>(role)).empty();
    }
    content.ground = isUnchanged(Role::Cover) && isUnchanged(Role::Drive) && before->airspace == airspace
                         ? before->ground
                         : std::make_shared<LazyLayer>();
    content.slowGround = isUnchanged(Role::Slow) ? before->slowGround : std::make_shared<Lazy<SlowGround>>();
    m_content = std::make_shared<const Content>(std::move(content));
}

const NamedShapes& ShapeLayers::all() const
{
    return m_content->shapes;
}

bool ShapeLayers::has(Role role) const
{
    return m_content->hasRole[static_cast<int>(role)];
}

const ShapeLayer& ShapeLayers::layer(Role role) const
{
    const Content& content = *m_content;
    return content.roles[static_cast<int>(role)]->get([&] {
        std::vector<Polyline> lines;
        for (const NamedShape* shape : content.withRole(role))
            for (const Polyline& line : shape->lines)
                std::ranges::transform(line, std::back_inserter(lines.emplace_back()),
                                       [&](Position at) { return content.frame.toLocal(at); });
        const Shapes areas = content.areasOf({role});
        return ShapeLayer(role == Role::Cover ? joinedWithoutSlits(areas) : uniteAll(areas),
                          std::move(lines));
    });
}

const ShapeLayer& ShapeLayers::ground() const
{
    const Content& content = *m_content;
    if (!has(Role::Drive) && !content.airspace)
        return layer(Role::Cover);
    return content.ground->get([&] {
        const Shapes open = has(Role::Drive)
                                ? joinedWithoutSlits(content.areasOf({Role::Cover, Role::Drive}))
                                : movedShapes({shapeOf(content.airspace.value())},
                                              [&](Position at) { return content.frame.toLocal(at); });
        const Shapes& fields = layer(Role::Cover).areas();
        return ShapeLayer(content.airspace ? subtractShapes(open, subtractShapes(holesOf(fields), fields))
                                           : open);
    });
}

const SlowGround& ShapeLayers::slowGround() const
{
    return m_content->slowGround->get([&] { return SlowGround(m_content->shapes, m_content->frame); });
}

const ShapeLayer& ShapeLayers::toCover() const
{
    return m_content->toCover->get([&] {
        const Shapes& fields = layer(Role::Cover).areas();
        Shapes wanted = has(Role::Zone) ? intersectShapes(fields, layer(Role::Zone).areas()) : fields;
        for (const Role role : {Role::Skip, Role::KeepOut})
            wanted = subtractShapes(wanted, layer(role).areas());
        return ShapeLayer(has(Role::NoSpray) ? subtractShapes(wanted, layer(Role::NoSpray).areas()) : wanted);
    });
}

} // namespace canopy
