#include "planner/io/text/xml.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <fmt/format.h>

namespace canopy {

QString decodedXml(std::string_view bytes)
{
    static const QRegularExpression declaration(R"(^\s*<\?xml\s(?:[^>]*encoding\s*=\s*.([\w.:-]+))?[^>]*>)");
    constexpr qsizetype kLongestDeclaration = 1000;
    const QByteArrayView view(bytes.data(), static_cast<qsizetype>(bytes.size()));
    const QByteArray declared =
        declaration.match(QString::fromLatin1(view.first(std::min(view.size(), kLongestDeclaration))))
            .captured(1)
            .toLatin1();
    QStringDecoder decoder =
        declared.isEmpty() || declared.toLower().startsWith("utf")
            ? QStringDecoder(QStringConverter::encodingForData(view, u'<').value_or(QStringConverter::Utf8))
            : QStringDecoder(declared.constData());
    if (!decoder.isValid())
        throw InputError(fmt::format("the encoding {} is not known; save the file as UTF-8",
                                     excerpt(declared.toStdString())));
    QString text = decoder.decode(view);
    // Its line breaks stay, so that messages count lines as an editor does.
    const QString found = declaration.match(text.left(kLongestDeclaration)).captured();
    return text.replace(0, found.size(), QString(found.count('\n'), '\n'));
}

} // namespace canopy
