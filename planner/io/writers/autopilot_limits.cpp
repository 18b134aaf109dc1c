#include "planner/io/writers/autopilot_limits.h"

namespace canopy {
namespace {

/// In metres. ArduPilot has these fences by default, and keeps 2 m from them.
constexpr double kFenceCircle = 300;
constexpr double kFenceCeiling = 100;
constexpr double kUsualFenceMargin = 2;

} // namespace

int mostFenceCorners(const ExportOptions& options)
{
    constexpr int kOfArduPilot = 70;
    constexpr int kOfPx4 = 64;
    return options.autopilot.value_or(Autopilot::Px4) == Autopilot::Px4 ? kOfPx4 : kOfArduPilot;
}

void LimitWatch::see(const MissionPart& part)
{
    m_items = std::max(m_items, sizeOf(part.items) + 1);
    m_waitsToTakeOff = m_waitsToTakeOff || part.waitsToTakeOff();
    for (const MissionItem& item : part.items) {
        m_fromHome = std::max(m_fromHome, item.hasPlace() ? distance(part.home, item.at) : 0);
        m_altitude = std::max(m_altitude, item.altitude);
    }
}

void LimitWatch::see(const Geofence& fence)
{
    m_corners = std::max(m_corners, fence.cornerCount());
    m_beyondEdges = std::max(m_beyondEdges, fence.beyondEdges);
}

MissionNeeds LimitWatch::needs() const
{
    constexpr double kRoomInCircle = 20;
    const double radius = std::max(kFenceCircle, std::ceil(m_fromHome + kRoomInCircle));
    return {m_corners > 0, m_waitsToTakeOff,
            m_options.autopilot && m_corners > 0 ? std::optional(radius) : std::nullopt};
}

void LimitWatch::addFenceNotes(Messages& notes) const
{
    if (m_corners > mostFenceCorners(m_options))
        notes.push_back(Message::warning("too-many-corners",
                                         "a geofence has {} corners, and an autopilot stores about {}",
                                         m_corners, mostFenceCorners(m_options)));
    if (m_beyondEdges > 0)
        notes.push_back(Message::warning(
            "fence-is-loose",
            "to fit in {} corners, the fence lies up to {:.2g} m beyond some edges and within keep-outs, "
            "and may leave out those under {:.2g} m across. The route still keeps clear of them all",
            mostFenceCorners(m_options), m_beyondEdges, 2 * m_beyondEdges));
    if (m_options.autopilot == Autopilot::Px4)
        return;
    if (m_fromHome > kFenceCircle - kUsualFenceMargin)
        notes.push_back(Message::warning(
            "beyond-usual-fence",
            "a mission goes {:.0f} m from its home. With fences enabled, ArduPilot's own "
            "circle is {:g} m by default: {}",
            m_fromHome, kFenceCircle,
            m_writesParameters && needs().fenceRadius ? "the exported parameters raise FENCE_RADIUS"
                                                      : "raise FENCE_RADIUS"));
    if (m_altitude > kFenceCeiling - kUsualFenceMargin)
        notes.push_back(Message::warning(
            "beyond-usual-fence",
            "a mission climbs to {:.0f} m above its home. With fences enabled, ArduPilot's own "
            "ceiling is {:g} m by default: raise FENCE_ALT_MAX, if you may fly that high",
            m_altitude, kFenceCeiling));
}

Messages LimitWatch::notes() const
{
    constexpr int kItemsOfPx4 = 500;
    constexpr int kItemsOfUsualBoards = 650;
    constexpr int kItemsOfSmallBoards = 305;
    const bool isPx4 = m_options.autopilot == Autopilot::Px4;
    Messages notes;
    if (const int most = isPx4 ? kItemsOfPx4 : kItemsOfUsualBoards; m_items > most)
        notes.push_back(
            Message::warning("too-many-items",
                             "a mission has {} items, and {} stores about {}; ⟨max-waypoints {}⟩ splits it",
                             m_items, isPx4 ? "PX4" : "ArduPilot", most, most)
                .with("items", m_items)
                .with("limit", most));
    else if (m_options.autopilot && !isPx4 && m_items > kItemsOfSmallBoards)
        notes.push_back(Message::note(
            "many-items", "a mission has {} items, and ArduPilot's smallest boards store about {}", m_items,
            kItemsOfSmallBoards));
    addFenceNotes(notes);
    if (m_options.tool == MissionTool::Relay || m_options.tool == MissionTool::Sprayer)
        notes.push_back(Message::warning("tool-after-failsafe",
                                         "the tool stays on after a failsafe, a breach of the fence or a "
                                         "change of mode, {}. Wire it through an "
                                         "emergency stop, and give it a switch on the transmitter",
                                         m_options.tool == MissionTool::Sprayer && !isPx4
                                             ? "for as long as the vehicle moves"
                                             : "and no setting of the autopilot changes that"));
    if (m_waitsToTakeOff)
        notes.push_back(Message::note("waits-armed",
                                      "a mission waits on the ground, armed, before it takes off. That needs "
                                      "{} after 10 s; keep clear of the rotors",
                                      isPx4 ? "COM_DISARM_PRFLT -1, or PX4 disarms"
                                            : "DISARM_DELAY 0, or ArduPilot disarms"));
    return notes;
}

} // namespace canopy
