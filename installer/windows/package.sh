# shellcheck shell=bash disable=SC2154
# The Windows part of installer/build.sh, whose variables it reads: a zip and an msi. The msi needs the WiX Toolset.

# Never change these: Windows recognises by them what an earlier version installed.
UPGRADE_CODE=3ad2b056-bcd3-4c7b-8de3-bc5b403c51f0
PATH_COMPONENT=134e4e4b-9be4-4061-8fe1-d19c91a49ba3

make_packages() {
  # File names ignore case here, so the windowed launcher cannot be called Afterglow beside afterglow.exe.
  # shellcheck disable=SC2016
  local common=('${TEMP}'"/afterglow-studio-$version.jsa" --name "Afterglow Studio" --app-version "$version"
    --icon "$work/afterglow.ico" --add-launcher "afterglow=$work/console.properties")
  describe_file_type "$work/afterglow.ico"
  # shellcheck disable=SC2016
  printf '%s\n' win-console=true win-menu=false win-shortcut=false \
    "java-options=$(launcher_options '${TEMP}'"/afterglow-command-$version.jsa" | paste -sd ' ' -)" >"$work/console.properties"

  package app-image "${common[@]}"
  "$JAVA_HOME/bin/jar" --create --no-manifest --file "$output/$stem.zip" -C "$work/app-image" .

  write_wix_template "$work/wix"
  package msi "${common[@]}" --file-associations "$work/file-type.properties" --resource-dir "$work/wix" \
    --install-dir Afterglow --win-dir-chooser --win-menu --win-menu-group Afterglow --win-upgrade-uuid "$UPGRADE_CODE"
  mv "$work"/msi/*.msi "$output/$stem.msi"
}

# jpackage has no option for the PATH, so the JDK's own WiX template gets one more component.
write_wix_template() {
  local anchor='<ComponentGroupRef Id="Files"/>' template
  local component="<Component Id=\"CommandOnPath\" Guid=\"$PATH_COMPONENT\" Directory=\"INSTALLDIR\" KeyPath=\"yes\">"
  component+='<Environment Id="CommandOnPath" Name="PATH" Value="[INSTALLDIR]" Action="set" Part="last" System="yes"/>'
  component+='</Component>'
  "$JAVA_HOME/bin/jimage" extract --dir "$work/jdk" --include 'regex:.*main.wxs' "$JAVA_HOME/lib/modules"
  template=$(find "$work/jdk" -name main.wxs)
  grep -qsF "$anchor" "$template" || fail "this JDK's WiX template lacks $anchor, so the msi cannot set the PATH."
  mkdir "$1"
  sed "s|$anchor|&$component|" "$template" >"$1/main.wxs"
}
