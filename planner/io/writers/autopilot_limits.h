#pragma once

#include "planner/io/writers/geofence.h"
#include "planner/io/writers/mission_items.h"
#include "planner/io/writers/vehicle_parameters.h"

namespace canopy {

/// In all of a fence's shapes. Without an autopilot, it fits each.
int mostFenceCorners(const ExportOptions& options);

/// Notes what missions ask that an autopilot, as it is sold, does not give.
class LimitWatch {
public:
    LimitWatch(const ExportOptions& options, bool writesParameters)
        : m_options(options), m_writesParameters(writesParameters)
    {
    }

    void see(const MissionPart& part);
    void see(const Geofence& fence);

    MissionNeeds needs() const;
    Messages notes() const;

private:
    void addFenceNotes(Messages& notes) const;

    const ExportOptions& m_options;
    bool m_writesParameters;
    int m_items = 0; ///< This and the next four are the most that were seen.
    int m_corners = 0;
    double m_beyondEdges = 0;
    double m_fromHome = 0;
    double m_altitude = 0;
    bool m_waitsToTakeOff = false;
};

} // namespace canopy
