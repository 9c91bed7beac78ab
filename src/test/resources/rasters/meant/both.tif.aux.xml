<PAMDataset><SRS>EPSG:32614</SRS><GeoTransform>500000, 5, 1, 4000000, 2, -5</GeoTransform>
<PAMRasterBand band="1"><Description>beside</Description><NoDataValue>54</NoDataValue>
<Scale>7</Scale><Offset>1</Offset><UnitType>ft</UnitType></PAMRasterBand></PAMDataset>
