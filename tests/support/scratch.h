#pragma once

#include "planner/io/text/files.h"

#include <QTemporaryDir>

namespace canopy {

/// A folder that goes away with the test. Its name is not ASCII, as many users' are not.
class Scratch {
public:
    QString path(const QString& name) const { return m_folder.filePath(name); }

    QString write(const QString& name, const QByteArray& content) const
    {
        writeFile(path(name), content.toStdString());
        return path(name);
    }

private:
    QTemporaryDir m_folder{QDir::tempPath() + "/canopy größe 地图-XXXXXX"};
};

} // namespace canopy
