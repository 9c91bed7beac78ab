<PAMDataset>
  <PAMRasterBand band="1">
    <GDALRasterAttributeTable tableType="thematic">
      <FieldDefn index="0">
        <Name>Count</Name>
        <Type>0</Type>
        <Usage>1</Usage>
      </FieldDefn>
      <FieldDefn index="1">
        <Name>Value</Name>
        <Type>0</Type>
        <Usage>5</Usage>
      </FieldDefn>
      <FieldDefn index="2">
        <Name>Soil</Name>
        <Type>2</Type>
        <Usage>2</Usage>
      </FieldDefn>
      <Row index="0">
        <F>0</F>
        <F>2</F>
        <F>Löss</F>
      </Row>
      <Row index="1">
        <F>0</F>
        <F>4</F>
        <F>Peat</F>
      </Row>
      <Row index="2">
        <F>0</F>
        <F>7</F>
        <F>Sand</F>
      </Row>
    </GDALRasterAttributeTable>
  </PAMRasterBand>
</PAMDataset>
