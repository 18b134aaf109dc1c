#pragma once

#include <QPushButton>
#include <QVBoxLayout>

namespace canopy {

/// The ways to begin: a new grid or site, a file, a recent file, or an example.
class StartPage : public QWidget {
    Q_OBJECT

public:
    StartPage();

    void showRecentFiles(const QStringList& paths);

signals:
    void newGridRequested();
    void newSiteRequested();
    void openRequested();
    void fileChosen(const QString& path);
    void exampleChosen(const QString& name);

private:
    QVBoxLayout* m_recent;
};

} // namespace canopy
