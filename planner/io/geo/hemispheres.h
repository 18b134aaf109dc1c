#pragma once

#include "planner/io/text/csv_fields.h"
#include "planner/io/text/text.h"

namespace canopy {

/// A coordinate as people write it, such as -34.6, 34.6S, "S 34.6" or 34.6°S.
struct WrittenDegrees {
    std::string_view number;
    char hemisphere = 0; ///< 'N', 'S', 'E', 'W', or 0 if it names none.

    static WrittenDegrees of(std::string_view text);
    bool isLatitude() const { return hemisphere == 'N' || hemisphere == 'S'; }
};

/// Reads the latitudes or the longitudes of a table. Their hemisphere may be given by a sign, by a letter
/// beside the number, by a column of its own or by the heading, and all of those must agree.
class DegreesColumn {
public:
    enum class Axis { Latitude, Longitude };

    /// Whether a heading such as "N/S" or "lat_dir" is that of a column of hemispheres.
    static bool headsHemispheres(std::string_view heading, Axis axis);

    /// The numbers are in `column`, and those of the other axis in `otherColumn`. `heading` may be empty.
    DegreesColumn(Axis axis, const Fields& heading, int column, int otherColumn);

    /// Signed degrees. `row` is the last of `lines`, which reports any fault.
    double read(const Fields& row, const LineReader& lines);

private:
    Axis m_axis;
    int m_column;
    int m_hemisphereColumn = -1;
    bool m_sharesThatColumn = false; ///< With the other axis, as in "SW".
    bool m_columnIsUnnamed = false;  ///< So it may hold something else.
    bool m_headingIsNegative = false;
    bool m_sawNegativeLetter = false;
    bool m_sawBareNumber = false;
};

} // namespace canopy
