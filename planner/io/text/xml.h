#pragma once

#include <QString>

#include <string_view>

namespace canopy {

/// An XML file's text in the encoding that it declares, without that declaration. A wide encoding may have
/// become UTF-8 already. Throws `InputError` for an encoding that is not known.
QString decodedXml(std::string_view bytes);

} // namespace canopy
