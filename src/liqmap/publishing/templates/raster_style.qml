<!DOCTYPE qgis>
<qgis version="3.28" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="paletted" band="1" opacity="1">
      <colorPalette>
        {%- for value, label, colour in entries %}
        <paletteEntry value="{{ value }}" label="{{ label }}" color="{{ colour }}" alpha="255"/>
        {%- endfor %}
      </colorPalette>
    </rasterrenderer>
  </pipe>
</qgis>
