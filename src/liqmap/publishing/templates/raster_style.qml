<!DOCTYPE qgis>
<qgis version="3.28" styleCategories="Symbology">
  <pipe>
    {%- if is_classes %}
    <rasterrenderer type="paletted" band="1" opacity="1">
      <colorPalette>
        {%- for value, label, swatch in entries %}
        <paletteEntry value="{{ value }}" label="{{ label }}" color="{{ swatch.colour }}" alpha="255"/>
        {%- endfor %}
      </colorPalette>
    </rasterrenderer>
    {%- else %}
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="0" classificationMax="{{ entries[-2][0] }}">
      <rastershader><colorrampshader colorRampType="DISCRETE" clip="0">
        {%- for value, label, swatch in entries %}
        <item value="{{ value }}" label="{{ label }}" color="{{ swatch.colour }}" alpha="255"/>
        {%- endfor %}
      </colorrampshader></rastershader>
    </rasterrenderer>
    {%- endif %}
  </pipe>
</qgis>
