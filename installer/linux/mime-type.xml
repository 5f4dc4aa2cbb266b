<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-afterglow-project">
    <comment>Afterglow project</comment>
    <sub-class-of type="application/json"/>
    <icon name="afterglow"/>
    <glob pattern="*.afterglow"/>
  </mime-type>
</mime-info>
