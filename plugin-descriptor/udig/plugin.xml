<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.2"?>
<plugin>
  <extension point="org.locationtech.udig.ui.operation">
    <operation
        id="org.regrain.udig.analyse"
        name="Change cell or plot size (Regrain)..."
        description="Maps a raster or plots at other sizes, with the variance that each size hides"
        class="org.regrain.udig.AnalyseOperation"
        targetClass="org.locationtech.udig.catalog.IGeoResource"
        categoryId="org.locationtech.udig.catalog.ui.operation.resourceCategory"
        enablesFor="1"/>
  </extension>
</plugin>
