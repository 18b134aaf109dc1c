#pragma once

#include <QXmlStreamWriter>

#include <fmt/format.h>

#include <functional>

namespace canopy {

/// Writes an indented XML document in UTF-8.
class XmlWriter {
public:
    using Attributes = std::vector<std::pair<const char*, QString>>;

    XmlWriter()
    {
        m_xml.setAutoFormatting(true);
        m_xml.writeStartDocument();
    }

    void element(const char* name, const Attributes& attributes, const std::function<void()>& content = {})
    {
        m_xml.writeStartElement(name);
        for (const auto& [key, value] : attributes)
            m_xml.writeAttribute(key, value);
        if (content)
            content();
        m_xml.writeEndElement();
    }
    void element(const char* name, const std::function<void()>& content) { element(name, {}, content); }
    void text(const char* name, const QString& text) { m_xml.writeTextElement(name, text); }
    void number(const char* name, double value)
    {
        text(name, QString::fromStdString(fmt::format("{:.6g}", value)));
    }

    std::string finish()
    {
        m_xml.writeEndDocument();
        return m_bytes.toStdString();
    }

private:
    QByteArray m_bytes;
    QXmlStreamWriter m_xml{&m_bytes};
};

} // namespace canopy
